import { bls12_381 } from "@noble/curves/bls12-381.js";
import { sha256 } from "@noble/hashes/sha2.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fingerprintOf } from "../../src/draw/format.js";
import { announceDraw, runDraw, verifyDraw } from "../../src/draw/index.js";
import { timeOfRound } from "../../src/draw/quicknet.js";
import vectors from "../fixtures/draw-vectors.json";
import { DICE, eventRecord, eventResult, ROUND_123, ROUND_1000 } from "./support.js";

const [genuine, other] = vectors;

describe("a signature", () => {
  function expectCaught(signature: string) {
    expect(() => runDraw(genuine.record, { beacon: { round: 123, signature } })).toThrow("signature is not quicknet's");
    expect(verifyDraw({ ...genuine, outcome: signature }).differences).toEqual([
      "The outcome is not the beacon's signature for round 123.",
    ]);
  }

  test("is caught with any one bit changed", () => {
    const flipped = (bit) => (BigInt(`0x${ROUND_123.signature}`) ^ (1n << BigInt(bit))).toString(16).padStart(96, "0");
    // The top three bits are flags. The lowest of them gives the negated point, which is a valid one.
    fc.assert(
      fc.property(fc.nat(383), (bit) => expectCaught(flipped(bit))),
      { numRuns: 30, examples: [[381], [382], [383]] },
    );
  });

  test("is caught when cut short or lengthened", () => {
    for (let length = 0; length < 96; length++) expectCaught(ROUND_123.signature.slice(0, length));
    expectCaught(`${ROUND_123.signature}00`);
  });

  test("is caught when it is another round's, or the point at infinity", () => {
    expectCaught(ROUND_1000.signature);
    expectCaught("c0".padEnd(96, "0"));
    expect(() => runDraw(genuine.record, { beacon: ROUND_1000 })).toThrow(
      /is for round 1000.\nThis draw needs round 123/,
    );
  });

  test("is caught when it is made with another key, even one that comes with it", () => {
    const { getPublicKey, sign, hash } = bls12_381.shortSignatures;
    const secret = new Uint8Array(32).fill(7);
    const signature = sign(hash(sha256(Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 123))), secret).toHex();
    expectCaught(signature);
    const key = getPublicKey(secret).toHex();
    const beacon = { round: 123, signature, public_key: key, publicKey: key };
    expect(() => runDraw(genuine.record, { beacon })).toThrow("signature is not quicknet's");
  });

  test("has no second spelling, which would be a second draw", () => {
    const { Point } = bls12_381.G1;
    const overflowed = BigInt(`0x${ROUND_1000.signature}`) + Point.Fp.ORDER;
    const { signature } = ROUND_1000;
    for (const outcome of [signature.toUpperCase(), Point.fromHex(signature).toHex(false), overflowed.toString(16)]) {
      expect(verifyDraw({ ...other, outcome }).differences[0]).toMatch("not the beacon's signature");
    }
    expect(runDraw(other.record, { beacon: { round: 1000, signature: signature.toUpperCase() } }).result).toEqual(
      other,
    );
  });

  test("must agree with the randomness beside it", () => {
    const randomness = "fb8f7bc29bf24db51871ec8c79f3a1e4bd0557bc0dfcee9ed1d924e69d1c60dc";
    const run = (beacon) => runDraw(genuine.record, { beacon: JSON.stringify(beacon) }).result;
    expect(run({ ...ROUND_123, randomness })).toEqual(genuine);
    expect(() => run({ ...ROUND_123, randomness: "00" })).toThrow("randomness does not follow");
  });
});

describe("an edit", () => {
  /** The paths to every value in the JSON, at any depth. */
  const pathsIn = (value) =>
    typeof value === "object"
      ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
      : [];

  const EDITS = {
    replace: (owner, key, value) => Object.assign(owner, { [key]: value }),
    nudge: (owner, key) => Object.assign(owner, { [key]: owner[key] + 1 }),
    lower: (owner, key) => Object.assign(owner, { [key]: typeof owner[key] === "number" ? owner[key] - 1 : "" }),
    remove: (owner, key) => (Array.isArray(owner) ? owner.splice(Number(key), 1) : delete owner[key]),
    add: (owner, key) => (Array.isArray(owner) ? owner.push(owner[key]) : Object.assign(owner, { note: owner[key] })),
    swap: (owner, key) => Object.assign(owner, { [key]: Object.values(owner)[0], [Object.keys(owner)[0]]: owner[key] }),
  };

  function edited(result, path, edit, value) {
    const copy = structuredClone(result);
    edit(
      path.slice(0, -1).reduce((owner, key) => owner[key], copy),
      path.at(-1),
      value,
    );
    return JSON.stringify(copy);
  }

  /** Without its format, a file is unreadable; with it, a verdict is owed. */
  function expectCaught(json: string) {
    const { drawFormat } = JSON.parse(json);
    if (drawFormat === 1) expect(verifyDraw(json), json).toMatchObject({ verified: false, cannotKnow: [] });
    else expect(() => verifyDraw(json)).toThrow(/draw format|drawFormat/);
  }

  const entrant = fc.record({
    name: fc.string({ unit: "grapheme" }).map((name) => `x${name}`),
    tickets: fc.integer({ min: 1, max: 3 }),
  });

  test("to any part of any result is caught", () => {
    // With 12 entrants or more, another outcome all but never gives the same order.
    const list = fc.array(entrant, { minLength: 12, maxLength: 20 });
    const edit = fc.constantFrom(...Object.values(EDITS));
    fc.assert(
      fc.property(list, fc.nat(11), fc.nat(), edit, fc.jsonValue(), (list, more, pick, edit, value) => {
        const result = eventResult(list, { winners: 1 + more });
        expect(verifyDraw(result).verified).toBe(true);
        const paths = pathsIn(result);
        const json = edited(result, paths[pick % paths.length], edit, value);
        fc.pre(json !== JSON.stringify(result));
        expectCaught(json);
      }),
      { numRuns: 300 },
    );
  });

  test("of every kind, to every part of a beacon's result, is caught", { tags: "slow" }, () => {
    for (const path of pathsIn(genuine)) {
      for (const edit of Object.values(EDITS)) {
        const json = edited(genuine, path, edit, null);
        if (json !== JSON.stringify(genuine)) expectCaught(json);
      }
    }
  });

  test("to the round is caught, with its time and signature changed to match", () => {
    const source = { ...genuine.record.source, round: 1000, time: timeOfRound(1000) };
    const { differences } = verifyDraw({ ...genuine, outcome: other.outcome, record: { ...genuine.record, source } });
    expect(differences).toEqual([expect.stringMatching("The record was changed")]);
  });

  test("to a record stops the run", () => {
    const record = eventRecord(["Ana", "Bo", "Cy"], { winners: 2 });
    for (const path of pathsIn(record)) {
      for (const edit of Object.values(EDITS)) {
        const json = edited(record, path, edit, null);
        if (json !== JSON.stringify(record)) {
          expect(() => runDraw(json, { outcome: DICE }), json).toThrow(/as it was announced|draw format|drawFormat/);
        }
      }
    }
  });

  test("followed by a whole new draw is caught by the published fingerprint alone", () => {
    const { entrants, fingerprint } = genuine.record;
    const { record } = announceDraw([...entrants, "A friend"], { winners: 2, round: 123 });
    const { result } = runDraw(record, { beacon: ROUND_123 });
    expect(verifyDraw(result).cannotKnow).toEqual([
      expect.stringMatching("published before 2023-08-23T15:15:33Z"),
      expect.stringMatching("the only one"),
    ]);
    expect(verifyDraw(result, { fingerprint }).differences).toEqual([
      expect.stringMatching("not the one that you gave"),
    ]);
  });

  test("that moves text between names is caught, though the lines that are hashed stay the same", () => {
    const { record, ...rest } = eventResult(["Ana", "Bo\ufffd"]);
    const entrants = [record.entrants[0], { name: "Bo\ud800", tickets: 1 }];
    expect(fingerprintOf({ ...record, entrants })).toBe(record.fingerprint);
    for (const name of ["Bo\ud800", "Bo\n1 Cy"]) {
      const forged = { ...rest, record: { ...record, entrants: entrants.with(1, { name, tickets: 1 }) } };
      expect(verifyDraw(forged).differences).toEqual([expect.stringMatching("Entry 2")]);
    }
  });

  test("that writes a field twice is caught", () => {
    const json = JSON.stringify(eventResult(['a": \\', "b:"]));
    expect(verifyDraw(json).verified).toBe(true);
    expect(verifyDraw(json.replace("{", '{"winners":["A friend"],')).differences).toEqual([
      expect.stringMatching("twice"),
    ]);
  });

  test("to the order is named", () => {
    const [first, second, ...rest] = genuine.order;
    const order = [{ ...second, place: 1 }, { ...first, place: 2 }, ...rest];
    expect(verifyDraw({ ...genuine, order }).differences).toEqual([
      `The order differs in 2 places. Place 1 goes to "${first.name}" (entry ${first.entry}), but the file has ${JSON.stringify(order[0])}.`,
    ]);
  });

  test("to the outcome's spelling is caught", () => {
    const result = eventResult(["Ana"]);
    for (const outcome of [`0${DICE}`, `${DICE} `, DICE.replace(" ", ","), "Heads", "hеads", ""]) {
      expect(verifyDraw({ ...result, outcome }).differences).toEqual([expect.stringMatching("canonical form")]);
    }
  });
});

test.each([
  ["", "is empty"],
  ['{"drawFormat": 1, "winn', "cut short"],
  ["[1]", "not the result of a draw"],
  [{ ...genuine, drawFormat: 2 }, "draw format 2"],
  [genuine.record, "no result yet"],
])("verifyDraw throws for what is no result: %#", (file, message) => {
  expect(() => verifyDraw(file)).toThrow(message);
});

test("verifyDraw takes only a whole fingerprint, under its right name", () => {
  const result = eventResult(["Ana"]);
  const { fingerprint } = result.record;
  expect(verifyDraw(result, { fingerprint: ` ${fingerprint.toUpperCase().replace(/.{8}/g, "$& ")}` }).verified).toBe(
    true,
  );
  expect(() => verifyDraw(result, { fingerprint: fingerprint.slice(0, 16) })).toThrow("whole fingerprint");
  expect(() => verifyDraw(result, { fingerPrint: fingerprint })).toThrow("not { fingerPrint }");
  expect(() => verifyDraw(result, fingerprint)).toThrow("Give the options as { fingerprint }");
});
