import { relative, resolve } from "node:path";
import { InputError } from "../../input-error.js";
import type { Helper, LiftedShuffle } from "../../source/types.js";
import { listed, shortened } from "../../text/words.js";
import { type Audited, auditInProcesses, type FunctionOptions } from "../function/audit-function.js";
import { reasonNotJudged, wayOf } from "./lifted-way.js";

/** A line of a minified file may be the whole of it. */
const MOST_CODE = 4000;

function checkOptions(name: string, { size, pick }: LiftedShuffle, options: FunctionOptions): void {
  const flag = (options.seeded && "--seeded") || (options.weights && "--weights");
  if (flag) throw new InputError(`${flag} is for a function that is exported and loads. Leave it out for ${name}.`);
  if (options.pick !== undefined && options.pick !== pick) {
    throw new InputError(`${name} ${pick === null ? "shuffles all of its items" : `draws ${pick}`}. Leave out --pick.`);
  }
  if (size !== null && size !== (options.size ?? size)) {
    throw new InputError(`${name} is written for ${size} items. Leave out --size.`);
  }
  if (pick !== null && pick > (options.size ?? pick))
    throw new InputError(`${name} draws ${pick}. Give a larger --size.`);
}

function howItRan(path: string, { holder, helpers }: LiftedShuffle): string {
  const placeOf = (helper: Helper): string =>
    helper.path === resolve(path) ? `line ${helper.line}` : `${relative(".", helper.path)}:${helper.line}`;
  const brought = helpers.map((helper) => `\`${helper.name}\` (${placeOf(helper)})`);
  return [
    "These lines were run apart from their file",
    holder === null ? "." : `, with ${shortened(holder.replace(/\s+/g, " "), 60)} as the deck.`,
    brought.length > 0 ? ` They brought along ${listed(brought, 6)}.` : "",
  ].join("");
}

/** The full audit of a shuffle that was taken out of the file at `path`. */
export async function auditLifted(path: string, shuffle: LiftedShuffle, options: FunctionOptions): Promise<Audited> {
  const { line, endLine, code, edit } = shuffle;
  const name = `${path}:${line}`;
  checkOptions(name, shuffle, options);
  const way = wayOf(shuffle);
  const audited = await auditInProcesses({ kind: "lifted", shuffle }, options, () => ({
    subject: { kind: "function", name },
    way: {
      ...way,
      notes: [howItRan(path, shuffle), ...way.notes],
    },
  }));
  const reason = reasonNotJudged(audited.report);
  if (reason) throw new InputError(`${name} was not judged. ${reason}`);
  const text = shortened(code.length > MOST_CODE ? edit.text : code, MOST_CODE);
  return { ...audited, report: { ...audited.report, lifted: { path, line, endLine, text } } };
}
