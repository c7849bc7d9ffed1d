import { describe } from "vitest";
import { ADVICE, CHROMIUM } from "./chromium.js";

export { launchBrowser } from "./chromium.js";

/** `describe`, for slow tests that call `launchBrowser`. With no browser they are skipped aloud, unless one is required. */
export function describeInBrowser(title: string, body: () => void) {
  if (CHROMIUM || process.env.FAIRSHUFFLE_REQUIRE_BROWSER === "1") return describe(title, { tags: "slow" }, body);
  // Written past the reporter, which hides the console of a skipped file.
  process.stderr.write(`SKIPPED the browser tests of "${title}": no browser was found. ${ADVICE}\n`);
  return describe.skip(title, { tags: "slow" }, body);
}
