const OR_OURS = "or use shuffle() from fairshuffle.";

/** Every fault that can be named, and how to mend it. */
export const FIXES = {
  "naive-swap": `Pick the partner among the cards not yet placed, ${OR_OURS}`,
  sattolo: `Let a card be its own partner: pick j from 0 to i inclusive, as floor(random() * (i + 1)), ${OR_OURS}`,
  "random-comparator": `Do not shuffle by sorting with a random comparison. Use Fisher-Yates, ${OR_OURS}`,
  "rounded-index": `Round down: floor(random() * (i + 1)), not round(random() * i), ${OR_OURS}`,
  "modulo-bias": `Draw again when the value falls in the uneven remainder, as crypto.randomInt does, ${OR_OURS}`,
  "frozen-item": `Check the bounds of the loop and of the random index: both must reach every position, ${OR_OURS}`,
  "too-few-swaps": `Replace the random swaps with Fisher-Yates, which is exactly fair after one pass, ${OR_OURS}`,
  "too-few-riffles": `By hand, riffle more. In software, use Fisher-Yates, ${OR_OURS}`,
  "cut-only": `Shuffle before cutting: use Fisher-Yates, ${OR_OURS}`,
  "fixed-stride": `Choose each card with a random number of its own: use Fisher-Yates, ${OR_OURS}`,
  "local-mixing": `Let every item reach every position: make the buffer, the blocks or the range of the random index as large as the list, ${OR_OURS}`,
  "tied-keys": `Draw keys from so wide a range that they never tie (53 bits or more), ${OR_OURS}`,
  "fixed-parity": `Let the number of swaps vary: in Fisher-Yates a card may swap with itself. Use that, ${OR_OURS}`,
  "order-kept":
    "Shuffle the result, and return the array that was shuffled; sample() from fairshuffle does both. If order does not matter, audit with --unordered.",
  "depends-on-values": `Choose by position alone, and never use an item as an index or a key, ${OR_OURS}`,
  "weighted-keys":
    "Sort by -log(random()) / weight, the smallest first, or use weightedShuffle() or weightedSample() from fairshuffle.",
  "small-seed":
    "Draw every index from the system's secure generator, or seed a generator of 256 bits with 256 random bits.",
  "clock-seed": "Do not seed from the time. Draw from the system's secure generator, or seed once from it.",
  "same-every-start":
    "Seed the generator once at each start, and not before each shuffle, from the system's secure generator; or draw from that directly.",
  "shared-state":
    "Seed each worker after it has started, from the system's secure generator or from a hash of the seed and its own number.",
  "related-seeds":
    "Hash the whole seed, as text, into the generator's state, or use shuffle(items, { seed }) from fairshuffle.",
  // Only stored reports hold this one: draws that were written down sorted get a warning instead.
  "recorded-sorted":
    "Audit the rows recorded as drawn on their own, or add --unordered to judge only which items were drawn.",
} satisfies Record<string, string>;
