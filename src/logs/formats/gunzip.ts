import { InputError } from "../../input-error.js";

export async function* gunzip(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const reader = readable.getReader();
  const writer = writable.getWriter();
  let failure: unknown = new InputError("The gzip data is damaged or cut short. Unpack what is left of it with zcat.");
  const succeeds = (step: Promise<void>): Promise<boolean> =>
    step.then(
      () => true,
      () => false,
    );

  // Not pipeThrough: on Node 20 it lets thousands of pieces queue up, where waiting for each write keeps memory flat.
  async function feed(): Promise<void> {
    try {
      for await (const piece of packed) if (!(await succeeds(writer.write(piece as Uint8Array<ArrayBuffer>)))) return;
      await succeeds(writer.close());
    } catch (error) {
      failure = error;
      await succeeds(writer.abort());
    }
  }

  void feed();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch {
    throw failure;
  } finally {
    await succeeds(reader.cancel());
  }
}
