// A million entrants take seconds, so the work is done off the page.
import { placesOf, verdictSentence, verificationSections } from "../../src/draw/describe.js";
import { checkFileSize, textOf } from "../../src/draw/json.js";
import { type OpenedResult, openResult } from "../../src/draw/verify.js";
import { InputError } from "../../src/input-error.js";
import type { Answer, Question } from "./messages.js";

/** Kept, so that looking up a name does not verify the draw again. */
let last: { fingerprint: string; opened: OpenedResult } | undefined;

async function answer({ file, fingerprint, name }: Question): Promise<Answer> {
  const isCompared = fingerprint !== "";
  if (last?.fingerprint !== fingerprint) {
    last = undefined;
    checkFileSize(file.size);
    const text = textOf(new Uint8Array(await file.arrayBuffer()));
    last = { fingerprint, opened: openResult(text, isCompared ? fingerprint : undefined) };
  }
  const { verification, result } = last.opened;
  return {
    verdict: result ? (isCompared ? "verified" : "uncompared") : "not-verified",
    sentence: verdictSentence(verification, isCompared),
    sections: verificationSections(last.opened),
    places: result && name !== "" ? placesOf(result, name) : [],
  };
}

addEventListener("message", async ({ data }: MessageEvent<Question>) => {
  const unchecked = (error: unknown): Answer => ({
    verdict: "unchecked",
    sentence: error instanceof InputError ? error.message : `The file could not be checked: ${error}`,
  });
  postMessage(await answer(data).catch(unchecked));
});
