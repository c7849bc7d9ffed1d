import { InputError } from "../input-error.js";
import { show } from "../text/show.js";
import { counted, grouped } from "../text/words.js";
import { checkTickets, type EntrantInput, isWhole, readEntrants } from "./entrants.js";
import { type DrawRecord, fingerprintOf } from "./format.js";
import { checkOptionNames } from "./option-names.js";
import { REPEAT_RULES, type RepeatRule, settleRepeats } from "./repeats.js";
import { chooseSource, type SourceOptions } from "./source.js";
import type { DrawWarning } from "./warning.js";

export interface AnnounceOptions extends SourceOptions {
  winners: number;
  /** "keep" by default. */
  repeats?: RepeatRule | undefined;
}

export interface Announcement {
  record: DrawRecord;
  /** To be read before the fingerprint is published. */
  warnings: DrawWarning[];
}

/** Fixes the list, the number of winners and the source of chance. Publish the record's fingerprint before the event. */
export function announceDraw(list: Iterable<EntrantInput>, options: AnnounceOptions): Announcement {
  checkOptionNames(options, ["winners", "at", "round", "event", "repeats"]);
  const { winners, repeats = "keep" } = options;
  if (!REPEAT_RULES.includes(repeats))
    throw new InputError(`Give repeats as keep, first or add, not ${show(repeats)}.`);
  const { source, warning: ofSource } = chooseSource(options);
  const { entrants: all, warning: ofTickets } = readEntrants(list);
  const { entrants, warning: ofRepeats } = settleRepeats(all, repeats);
  if (repeats === "add") for (const { name, tickets } of entrants) checkTickets(name, tickets);
  if (!isWhole(winners, 1, entrants.length)) {
    throw new InputError(
      `The list has ${counted(entrants.length, "entrant")}. Give from 1 to ${grouped(entrants.length)} winners, not ${show(winners)}.`,
    );
  }
  if (ofRepeats && options.repeats === undefined) {
    ofRepeats.message += " For one person, use --repeats first, or --repeats add to add up the tickets.";
  }
  const fingerprint = fingerprintOf({ winners, source, entrants });
  return {
    record: { drawFormat: 1, fingerprint, winners, source, entrants },
    warnings: [ofRepeats, ofTickets, ofSource].filter((warning) => warning !== undefined),
  };
}
