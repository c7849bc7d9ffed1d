import { argument } from "./argument.js";
import type { Holder } from "./holder.js";
import { instance } from "./instance.js";
import { length } from "./length.js";
import { options } from "./options.js";
import { own } from "./own.js";
import { spread } from "./spread.js";
import { text } from "./text.js";
import { thisArray } from "./this-array.js";
import { thisField } from "./this-field.js";

/** By id, so that a holder can be named across processes. They are tried in this order. */
export const HOLDERS = {
  argument,
  text,
  length,
  options,
  spread,
  thisArray,
  thisField,
  instance,
  own,
} satisfies Record<string, Holder>;

export type HolderId = keyof typeof HOLDERS;
