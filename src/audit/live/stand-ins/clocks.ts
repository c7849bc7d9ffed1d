/** So that code which waits for the clock while it loads still ends. */
const READS_WHILE_STILL = 10_000;

/**
 * Sets all of this process's clocks to `start`. They stand still until the returned function is called, so that the
 * loader's own readings do not matter, and then move a millisecond at each reading.
 */
export function standInForClocks(start: number): () => void {
  let reads = -READS_WHILE_STILL;
  const read = (): number => start + Math.max(0, reads++);
  const uptime = (): number => read() % 1_000_003;
  const nanoseconds = (): bigint => BigInt(read()) * 1_000_003n;

  const RealDate = Date;
  RealDate.now = read;
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, args: unknown[], subclass) =>
      Reflect.construct(target, args.length === 0 ? [read()] : args, subclass),
    apply: () => new RealDate(read()).toString(),
  });
  Object.defineProperties(performance, { now: { value: uptime, writable: true }, timeOrigin: { value: start } });
  if (globalThis.process) standInForNodeClocks(uptime, nanoseconds);
  return () => {
    reads = 0;
  };
}

function standInForNodeClocks(uptime: () => number, nanoseconds: () => bigint): void {
  process.uptime = () => uptime() / 1000;
  process.hrtime = Object.assign(
    (): [number, number] => {
      const time = nanoseconds();
      return [Number(time / 1_000_000_000n), Number(time % 1_000_000_000n)];
    },
    { bigint: nanoseconds },
  );
}
