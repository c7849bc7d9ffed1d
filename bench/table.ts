export const printRow = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);

export function printHead(cells: string[]): void {
  console.log();
  printRow(cells);
  console.log(`|${"---|".repeat(cells.length)}`);
}
