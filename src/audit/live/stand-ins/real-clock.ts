const real = globalThis.process?.getBuiltinModule?.("node:perf_hooks").performance ?? performance;

/** Bound at load, so that neither a probe's stand-in clock nor a test runner's fake timers reach it. */
export const now: () => number = real.now.bind(real);
