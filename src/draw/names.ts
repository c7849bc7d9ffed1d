// These rules apply when a draw is announced or searched, and never when it is verified: they depend on the engine's
// version of Unicode.

/** Most names have none of these, and are spared the slower steps. */
const UNTIDY = /[\p{C}\p{Default_Ignorable_Code_Point}]|[^\S ]|^ | $| {2}/u;
const BEYOND_ASCII = /[^ -~]/;
/** Control codes, marks of direction, soft hyphens and spaces of no width. Joiners stay: scripts and emoji need them. */
const UNSEEN = /(?![\t-\r\x85])[\p{Cc}\p{Bidi_Control}\u00ad\u200b\u2060\ufeff]/gu;
const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;

/** What a name is compared by: capitals, and the forms that Unicode calls compatible, make no difference. */
export function nameKey(name: string): string {
  if (!BEYOND_ASCII.test(name)) return name.toLowerCase();
  return name.replace(IGNORABLE, "").normalize("NFKC").toUpperCase().toLowerCase().replaceAll("’", "'");
}

/** Text as a record holds it: on one line, single-spaced, in composed form. Empty if there is nothing to see. */
export function tidy(text: string): string {
  if (!UNTIDY.test(text)) return text.normalize("NFC");
  const line = text
    .toWellFormed()
    .replace(UNSEEN, "")
    .replace(/\p{White_Space}+/gu, " ");
  return line.replace(IGNORABLE, "").trim() === "" ? "" : line.trim().normalize("NFC");
}
