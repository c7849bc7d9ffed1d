/** Words and numbers in columns, for a page or a terminal. The first column names its row. */
export interface Table {
  caption: string;
  headings: string[];
  rows: string[][];
}
