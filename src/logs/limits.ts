/** Items in a pool or a list. */
export const MAX_ITEMS: number = 1_000_000;

/** Characters in one line, or one value of JSON. A million quoted numbers fit. */
export const MAX_LINE_LENGTH: number = 16_000_000;

/** Brackets within brackets. */
export const MAX_NESTING: number = 32;

/** Different field names among the records of one log. */
export const MAX_FIELDS: number = 2_000;

/** A workbook is read whole. This bounds the file and, apart from that, what it unpacks to. */
export const MAX_WORKBOOK_BYTES: number = 64_000_000;

/** Cells of what cannot be streamed: a workbook, its empty ones included, or a table with one shuffle a column. */
export const MAX_HELD_CELLS: number = 10_000_000;
