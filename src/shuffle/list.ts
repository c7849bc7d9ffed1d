import { describeValue } from "../random/check-arguments.js";

export type TypedArray = ArrayBufferView & List;

/** An array or a typed array. */
export interface List<T = unknown> {
  readonly length: number;
  [index: number]: T;
}

export const isList = (value: unknown): value is List =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

export function checkIterable(caller: string, items: Iterable<unknown>): void {
  if (typeof items?.[Symbol.iterator] === "function") return;
  throw new TypeError(`Give ${caller} an array or another iterable, not ${describeValue(items)}.`);
}
