export { type Announcement, type AnnounceOptions, announceDraw } from "./announce.js";
export type { DrawRecord, DrawResult } from "./format.js";
export { type DrawRun, type RunOptions, runDraw } from "./run.js";
export { type Verification, type VerifyOptions, verifyDraw } from "./verify.js";
export type { DrawWarning } from "./warning.js";
