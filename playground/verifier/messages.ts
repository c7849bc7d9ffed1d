import type { DrawSection } from "../../src/draw/describe.js";

/** The two texts are empty until the reader fills them in. One worker is only ever asked about one file. */
export interface Question {
  file: File;
  fingerprint: string;
  name: string;
}

export type Answer =
  | { verdict: "verified" | "uncompared" | "not-verified"; sentence: string; sections: DrawSection[]; places: string[] }
  | { verdict: "unchecked"; sentence: string };
