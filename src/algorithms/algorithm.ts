/** A known way to shuffle, fair or faulty. These are for study and for testing tests; to shuffle, use `shuffle`. */
export interface Algorithm {
  /** What the command and `findAlgorithm` call it. */
  readonly id: string;
  readonly name: string;
  /** Whether every order is equally likely, given an ideal `random`. */
  readonly fair: boolean;
  readonly explanation: string;
  /** Null when it is fair. */
  readonly fix: string | null;
  /** The same algorithm as a self-contained `function shuffle(deck)` that draws from Math.random. */
  readonly code: string;
  /** Shuffles in place and returns `items`. `random` gives numbers in [0, 1), and is secure by default. */
  shuffle<T>(items: T[], random?: () => number): T[];
}
