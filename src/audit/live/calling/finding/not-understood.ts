import { InputError } from "../../../../input-error.js";
import { listed, shortened } from "../../../../text/words.js";
import type { Attempt } from "./grade.js";
import type { Survey } from "./survey.js";

/** No way of calling the function gave a shuffle. That says nothing against it. */
export class NotUnderstood extends InputError {}

export interface Naming {
  /** As it is called: "shuffle" or "table.shuffle". */
  name: string;
  /** A statement that brings that name into a wrapper's file, if one is needed. Null where the wrapper is passed to the audit. */
  importLine: string | null;
  /** Whether its source declares the items to be objects or text, and so never 0. */
  hasTruthyItems?: boolean;
}

const MOST_SHOWN = 8;

export function outcomeOf({ problem, ignored, grade, ranAway, results }: Attempt): string {
  if (ranAway) return "It did not return.";
  if (grade === "still") return `It left the deck as it was${ignored === null ? "" : `, and returned ${ignored}`}.`;
  if (grade === "constant") return "It gave the same order each time.";
  if (results.length > 0 && results.every(({ indices }) => indices?.length === 0)) return "It gave no items.";
  return shortened(problem ?? "It did not take the argument for that.", 110);
}

function wrapperFor({ name, importLine }: Naming, { parameters }: Survey): string[] {
  const plain = parameters.map((parameter) => /^[\w$]+/.exec(parameter)?.[0] ?? "options");
  const deckAt = Math.max(
    0,
    plain.findIndex((word) => /deck|card|arr|list|item/i.test(word)),
  );
  const args = plain.map((word, at) => (at === deckAt ? "deck" : `/* ${word} */ undefined`));
  const wrapper = `(deck) => ${name}(${args.join(", ") || "deck"})`;
  return importLine === null ? [wrapper] : [importLine, `export default ${wrapper};`].filter(Boolean);
}

/** `tried` has each call, written out, with what came of it. */
export function notUnderstood(naming: Naming, survey: Survey, tried: Map<string, string>): NotUnderstood {
  const lines = [...tried].slice(0, MOST_SHOWN).map(([call, outcome]) => `  ${call}: ${outcome}`);
  const others = tried.size > MOST_SHOWN ? [`  and ${tried.size - MOST_SHOWN} more ways`] : [];
  const fields = survey.readOfItems.map((key) => `.${key}`);
  return new NotUnderstood(
    [
      `${naming.name} was not understood: it gave nothing like a shuffle in any of these ways.`,
      ...lines,
      ...others,
      ...(fields.length > 0
        ? [`It reads ${listed(fields, 4)} of its items, which the wrapper will have to supply.`]
        : []),
      "If it is a shuffle, audit a wrapper that takes an array and returns it shuffled. Start from this:",
      ...wrapperFor(naming, survey).map((line) => `  ${line}`),
    ].join("\n"),
  );
}
