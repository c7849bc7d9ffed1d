import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const MAC_APPS = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];
export const ADVICE = "Install Chromium, or set FAIRSHUFFLE_CHROMIUM to its path.";

function isExecutable(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function findChromium() {
  const { FAIRSHUFFLE_CHROMIUM, PATH = "" } = process.env;
  if (FAIRSHUFFLE_CHROMIUM) return [FAIRSHUFFLE_CHROMIUM].find(isExecutable);
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return [...onPath, ...MAC_APPS].find(isExecutable);
}

export const CHROMIUM = findChromium();

export async function launchBrowser(): Promise<Browser> {
  if (!CHROMIUM) throw new Error(`No browser was found. ${ADVICE}`);
  // Loaded late, since the quick tests read the browser tests' files too, only to skip them.
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath: CHROMIUM });
}
