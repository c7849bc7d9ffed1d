import { bracketedFormat, isPlainlyBracketed, listFormat } from "./bracketed.js";
import { bridgeFormat, isLin, isPbn } from "./bridge.js";
import { DELIMITERS, delimitedFormat, delimiterOf } from "./delimited.js";
import type { TextFormat } from "./entry.js";

interface KnownFormat {
  name: string;
  /** Whether a text that begins so can be in no other format. */
  claims?(head: string): boolean;
  /** Whether it is worth trying, given the name of the delimiter that the lines share. */
  fits?(head: string, delimiter: string): boolean;
  create(head: string): TextFormat;
}

const isOneList = (head: string): boolean => /^\s*\[\s*(?:"[^"]*"|\d{3,}|\s|,){3}[^[{]*$/.test(head);

/** Every text format. Between readings that are equally good, the earlier format wins. */
const FORMATS: KnownFormat[] = [
  { name: "lin", claims: isLin, create: () => bridgeFormat("lin") },
  { name: "pbn", claims: isPbn, create: () => bridgeFormat("pbn") },
  ...Object.keys(DELIMITERS).map(
    (name): KnownFormat => ({
      name,
      fits: (_, delimiter) => delimiter === name,
      create: (head) => delimitedFormat(head, name),
    }),
  ),
  {
    name: "lists",
    claims: (head) => isPlainlyBracketed(head) && !isOneList(head),
    fits: (head) => /[[{(]/.test(head),
    create: bracketedFormat,
  },
  { name: "list", fits: isOneList, create: listFormat },
  { name: "text", fits: () => true, create: (head) => delimitedFormat(head, "text") },
];

/** The format that is named, or else those that a text could be in. */
export function formatsOf(head: string, named?: string): TextFormat[] {
  const certain = FORMATS.find(({ name, claims }) => (named ? name === named : claims?.(head)));
  if (certain) return [certain.create(head)];
  const delimiter = delimiterOf(head);
  return FORMATS.filter(({ fits }) => fits?.(head, delimiter)).map(({ create }) => create(head));
}
