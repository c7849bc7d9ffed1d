/** Items in a log's pool. */
export const MAX_ITEMS: number = 1_000_000;
/** Items handed to a function. */
export const MAX_DECK_SIZE: number = 100_000;
export const MAX_SAMPLES: number = 1_000_000_000;
/** Samples times items, for a function: about an hour's work. */
export const MAX_CARDS_DEALT: number = 100_000_000_000;
/** Items in a weighted draw whose order is unknown: the work doubles with each. */
export const MAX_UNORDERED_WEIGHTED_PICK: number = 16;
export const MAX_EXACT_SIZE: number = 8;
export const MAX_TIME_LIMIT_SECONDS: number = 86_400;
/** The tails have been checked no further than this needs. */
export const MIN_ALPHA: number = 1e-12;
export const MAX_ALPHA: number = 0.5;
export const DEFAULT_ALPHA: number = 0.001;
