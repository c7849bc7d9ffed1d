// Stands in for simd-buckets.ts, through "browser" in package.json, so that a page's bundle holds no compiled code.
export const shuffleWithSimd = (): boolean => false;
