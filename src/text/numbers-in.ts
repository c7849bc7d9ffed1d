/** The numbers of a list such as "1,2.5,3" or "1 2.5 3"; null if any part is not one. */
export function numbersIn(text: string): number[] | null {
  // With both, "1,5 2,5" may be two numbers with decimal commas.
  const parts = text.trim().split(text.includes(",") ? /\s*,\s*/ : /\s+/);
  return parts.every((part) => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(part)) ? parts.map(Number) : null;
}
