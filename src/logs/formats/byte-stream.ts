export function joinBytes(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

const PIECE = 65_536;

/** In pieces small enough to keep memory flat, however they arrive. */
export async function* inPieces(bytes: Uint8Array | AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of ArrayBuffer.isView(bytes) ? [bytes] : bytes) {
    for (let start = 0; start < chunk.length; start += PIECE) yield chunk.subarray(start, start + PIECE);
  }
}

export interface Peeked<Piece> {
  head: Piece[];
  /** Nothing follows the head. */
  isWhole: boolean;
  /** The head again, then the rest. */
  all: AsyncGenerator<Piece>;
}

/** Reads until `isEnough` says so of the latest piece, without using anything up. */
export async function peek<Piece>(
  source: AsyncGenerator<Piece>,
  isEnough: (piece: Piece) => boolean,
): Promise<Peeked<Piece>> {
  const head: Piece[] = [];
  let next: IteratorResult<Piece> = await source.next();
  for (; !next.done; next = await source.next()) {
    head.push(next.value);
    if (isEnough(next.value)) break;
  }
  async function* all(): AsyncGenerator<Piece> {
    try {
      yield* head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { head, isWhole: next.done === true, all: all() };
}

export function peekBytes(source: AsyncGenerator<Uint8Array>, least: number): Promise<Peeked<Uint8Array>> {
  let length = 0;
  return peek(source, (piece) => {
    length += piece.length;
    return length >= least;
  });
}

export function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}
