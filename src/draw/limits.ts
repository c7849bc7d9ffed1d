export const MOST_ENTRANTS = 2_000_000;

/** For one entrant. The total stays a safe integer. */
export const MOST_TICKETS = 1_000_000_000;

/** Characters in a name, an event or an outcome. */
export const LONGEST_TEXT = 1000;

/** All names together, as JSON writes them. */
export const MOST_NAME_BYTES = 100_000_000;

/** Any result within the limits above is smaller, and a string in V8 cannot be much larger. */
export const LARGEST_FILE_BYTES = 500_000_000;
