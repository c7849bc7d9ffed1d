/** For work left running in the background: its failure is met where it is awaited, or not at all after another. */
export function inBackground<T>(work: Promise<T>): Promise<T> {
  work.catch(() => {});
  return work;
}
