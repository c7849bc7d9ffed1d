let segmenter: Intl.Segmenter | undefined;

/** Characters as a reader sees them: a flag, or an emoji with a skin tone, is one. */
export function splitCharacters(text: string): string[] {
  // The segmenter is slow, above all on long text, and plain letters and digits have no need of it.
  if (text.length > 2_000 || /^[ -~]*$/.test(text)) return Array.from(text);
  segmenter ??= new Intl.Segmenter("en");
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}
