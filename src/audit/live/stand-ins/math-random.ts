// Standing in for Math.random.

const native = Math.random;
let source = native;
let isResident = false;

/** Draws from whatever stands in at the moment. */
export const ambientRandom = (): number => source();

/** Libraries keep a reference to Math.random when they load, so a process of our own calls this before loading one. */
export function installForGood(): void {
  Math.random = ambientRandom;
  isResident = true;
}

/** Whether the subject has put a generator of its own in Math.random's place. That one is part of what is audited. */
export const isReplacedBySubject = (): boolean => isResident && Math.random !== ambientRandom;

/** Makes Math.random draw from `generator`. Returns the function that undoes it. */
export function standInForMathRandom(generator: () => number): () => void {
  const [outerRandom, outerSource] = [Math.random, source];
  Math.random = ambientRandom;
  source = generator;
  return () => {
    if (Math.random === ambientRandom) Math.random = outerRandom;
    source = outerSource;
  };
}
