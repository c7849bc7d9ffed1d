// The ways of calling that belong to weighted draws and to derangements.
import type { CallInputs, CallShape } from "./call-shape.js";
import { type Fields, hasFields } from "./callee.js";
import { isPromise } from "./fitting.js";

/** The deck is one of cards, which are known by any of their fields. `item` is where a payload is often looked for. */
function weighed({ deck, weights, weightField }: CallInputs): unknown[] {
  (deck as Fields[]).forEach((card, index) => {
    card.item = card.id;
    card[weightField] = weights?.[index];
  });
  return deck;
}

const describeWeighed = ({ deck, weights, weightField }: Record<keyof CallInputs, string>): string =>
  `${deck} with .${weightField} from ${weights}`;

/** From a Map, an object or a list of pairs, giver first: each giver's receiver, in the order of the deck. */
function receiversIn(result: unknown, deck: unknown[]): unknown {
  if (!hasFields(result)) return result;
  const pairs = Symbol.iterator in result ? [...(result as Iterable<unknown>)] : Object.entries(result);
  const names = new Set(deck);
  const receivers = new Map(
    pairs.map((pair) => Object.values(pair ?? {}).filter((part) => names.has(part)) as [unknown, unknown]),
  );
  return pairs.length === deck.length ? deck.map((giver) => receivers.get(giver)) : pairs;
}

export const LAW_CALL_SHAPES = {
  "deck-weights": {
    call: (subject, { deck, weights }) => subject(deck, weights?.slice()),
    describe: ({ deck, weights }) => `${deck}, ${weights}`,
  },
  "deck-weights-count": {
    call: (subject, { deck, weights, count }) => subject(deck, weights?.slice(), count),
    describe: ({ deck, weights, count }) => `${deck}, ${weights}, ${count}`,
    mayReturnItem: true,
  },
  "deck-count-weights": {
    call: (subject, { deck, weights, count }) => subject(deck, count, weights?.slice()),
    describe: ({ deck, weights, count }) => `${deck}, ${count}, ${weights}`,
    mayReturnItem: true,
  },
  "weights-count": {
    call: (subject, { weights, count }) => subject(weights?.slice(), count),
    describe: ({ weights, count }) => `${weights}, ${count}`,
    mayReturnItem: true,
  },
  "weighed-items": {
    call: (subject, inputs) => subject(weighed(inputs)),
    describe: describeWeighed,
    mayReturnItem: true,
  },
  "weighed-items-count": {
    call: (subject, inputs) => subject(weighed(inputs), inputs.count),
    describe: (inputs) => `${describeWeighed(inputs)}, ${inputs.count}`,
    mayReturnItem: true,
  },
  "deck-to-pairs": {
    call(subject, { deck }) {
      const result = subject([...deck]);
      return isPromise(result) ? result.then((pairs) => receiversIn(pairs, deck)) : receiversIn(result, deck);
    },
    describe: ({ deck }) => deck,
  },
} satisfies Record<string, CallShape>;
