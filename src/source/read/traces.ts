// What the text of a shuffle cannot do without. These only save parsing, so they err towards yes.

/** The names of random sources, and the arithmetic of home-made generators. */
export const CHANCE =
  /rand(?!s?\b(?<=brands?|operands?))|rn[dg]|seed|Math\.(?:imul|sin\b.*\* ?1(?:e|000))|Math\.Between|chance\./i;

export const REORDERING =
  /\b(?:sort|toSorted|sortBy|orderBy|splice|toSpliced|push|unshift|add|concat|filter|append|appendChild|insertBefore|slice|substr(?:ing)?)\s*\(|\]\s*=(?![=>])|\.order\b|swap/i;

export const hasTraces = (script: string): boolean => CHANCE.test(script) && REORDERING.test(script);
