// What a built copy of the package shows its users. The same code reads a release, to record it, and today's build.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const ENTRY_POINTS = ["fairshuffle", "fairshuffle/audit", "fairshuffle/algorithms", "fairshuffle/lines"];
const COMMANDS = ["", "audit", "compare", "explain", "lines", "deck", "rank", "unrank", "bits", "playground"];
const ALGORITHMS = `fisher-yates fisher-yates-upward strike-out inside-out retry-insertion random-keys naive-swap
  random-swaps sattolo rounded-index modulo-bias random-comparator riffle riffle:3 small-seed`.split(/\s+/);

const upTo = (n) => Array.from({ length: n }, (_, i) => i);
const numbered = (n, ending = "\n") => upTo(n).join(ending) + ending;
const TABLE = `name,note\r\n${upTo(30)
  .map((i) => `p${i},"a\nb ""${i}"""\r\n`)
  .join("")}`;
const RANDOM_SOURCE = "some bytes to seed with\n".repeat(20);

/** Short results stand as they are, and long ones as a hash. */
function digest(value) {
  const text = typeof value === "string" ? value : JSON.stringify(ArrayBuffer.isView(value) ? [...value] : value);
  return text.length <= 48 ? text : `sha256:${createHash("sha256").update(text).digest("hex").slice(0, 24)}`;
}

/** Every field as "path: type". An array's entries share a path, as do a tree's levels and keys that are orders. */
function fieldsOf(value, path) {
  if (value === null) return [path];
  const own = [path, `${path}: ${Array.isArray(value) ? "array" : typeof value}`];
  if (typeof value !== "object") return own;
  const inner = Object.entries(value).flatMap(([key, field]) =>
    fieldsOf(field, `${path}.${/^\d/.test(key) ? "*" : key}`.replace(/\.branches\.\*\.next\.(?=\w)/, ".")),
  );
  return [...new Set([...own, ...inner])];
}

/** A path with a type implies the bare one. */
const withoutImplied = (fields) => fields.filter((field) => !fields.some((other) => other.startsWith(`${field}: `)));

export function surfaceOf(root) {
  const load = createRequire(join(root, "package.json"));
  const command = join(root, load("fairshuffle/package.json").bin.fairshuffle);

  function run(line, input = "", cwd = HERE) {
    const args = (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
    return spawnSync(process.execPath, [command, ...args], { cwd, input, encoding: "latin1", maxBuffer: 2 ** 28 });
  }

  function output(line, input, cwd) {
    const { status, stdout, stderr } = run(line, input, cwd);
    return status === 0 ? digest(stdout) : `exit ${status}: ${stderr}`;
  }

  function exports() {
    return ENTRY_POINTS.flatMap((entry) =>
      Object.entries(load(entry)).map(([name, value]) => `${entry} ${name}: ${typeof value}`),
    );
  }

  function flags() {
    return COMMANDS.flatMap((name) => {
      const help = run(`${name} --help`).stdout;
      const listed = [...help.matchAll(/^ {2,6}(?:(-\w), )?(--[\w-]+)(=| <| \[|\[=)?/gm)].flatMap(
        ([, letter, word, value]) => [letter, word].filter(Boolean).map((flag) => flag + (value ? " VALUE" : "")),
      );
      const choices = [...help.matchAll(/choices:([^)]*)/g)].flatMap(([, list]) => list.match(/"[^"]+"/g));
      return [...listed, ...choices].map((flag) => `${name} ${flag}`.trim());
    });
  }

  function library() {
    const { createRandom, deal, permutation, sample, shuffle, standardDeck, toShuffled, ...orders } =
      load("fairshuffle");
    const results = {};
    const seeds = { number: 42, zero: 0, fraction: -1.5, bigint: 2n ** 70n, empty: "", text: "é♠🂡" };
    for (const [kind, seed] of Object.entries({ ...seeds, bytes: Uint8Array.of(1, 2, 255) }))
      results[`shuffle, ${kind} seed`] = shuffle(upTo(12), { seed });
    const seed = "pin";
    for (const n of [2, 3, 52, 257, 1000, 5000, 65_536, 65_537, 300_000]) {
      results[`shuffle ${n}`] = shuffle(upTo(n), { seed });
      results[`shuffle ${n} typed`] = shuffle(Float64Array.from(upTo(n)), { seed });
      results[`toShuffled ${n}`] = toShuffled(upTo(n).values(), { seed });
      results[`permutation ${n}`] = permutation(n, { seed });
      for (const count of new Set([1, Math.min(n, 10), n >> 1, n])) {
        results[`sample ${count} of ${n}`] = sample(upTo(n), count, { seed });
        results[`sample ${count} of ${n}, iterated`] = sample(upTo(n).values(), count, { seed });
      }
    }
    const random = createRandom(seed);
    results["random()"] = upTo(2000).map(() => random());
    for (const bound of [1, 6, 2 ** 16 + 1, 2 ** 31 + 1, 2 ** 32, 2 ** 32 + 1, 2 ** 53])
      results[`random.below(${bound})`] = upTo(200).map(() => random.below(bound));
    results["one generator, many calls"] = [5, 52, 70_000, 52].flatMap((n) => [
      shuffle(upTo(n), { random }),
      sample(upTo(n), 3, { random }),
      sample(new Set(upTo(n)), 3, { random }),
    ]);
    results["any function as random"] = [52, 70_000].map((n) => shuffle(upTo(n), { random: () => random() }));
    results["toShuffled text"] = toShuffled("a♠🂡bc", { seed });
    results.deal = deal(shuffle(standardDeck(), { seed }), 4, 13);
    const order = permutation(52, { seed });
    results.rank = `${orders.rank(order)}`;
    results.lehmerCode = orders.lehmerCode(order);
    results.unrank = orders.unrank(52, 10n ** 60n);
    results.bitsNeeded = orders.bitsNeeded(52);

    const { findAlgorithm, riffle } = load("fairshuffle/algorithms");
    for (const id of ALGORITHMS) {
      const random = createRandom(seed);
      results[`algorithm ${id}`] = [2, 5, 52, 300].map((n) => findAlgorithm(id).shuffle(upTo(n), random));
    }
    results["riffle(2)"] = riffle(2).shuffle(upTo(52), createRandom(seed));
    return Object.fromEntries(Object.entries(results).map(([name, result]) => [name, digest(result)]));
  }

  async function linesLibrary() {
    const { shuffleLines } = load("fairshuffle/lines");
    const results = {};
    for (const [name, text, options] of [
      ["plain", numbered(100), {}],
      ["count", numbered(100), { count: 7 }],
      ["repeat", numbered(100), { repeat: true, count: 300 }],
      ["header", numbered(100), { header: true }],
      ["two headers", numbered(100), { header: 2 }],
      ["csv", TABLE, { csv: true }],
      ["zeroTerminated", numbered(100, "\0"), { zeroTerminated: true }],
      ["70,000", numbered(70_000), { signal: new AbortController().signal }],
      ["70,000 on disk", numbered(70_000), { memory: "64K", tempDir: tmpdir() }],
    ]) {
      const chunks = [];
      const write = (chunk, _, done) => done(void chunks.push(Buffer.from(chunk)));
      const { records } = await shuffleLines(Readable.from([text]), new Writable({ write }), { seed: 7, ...options });
      results[name] = `${records} records, ${digest(Buffer.concat(chunks).toString())}`;
    }
    return results;
  }

  function deck() {
    const lines = [
      "deck --seed 7",
      "deck 10 --seed 7 --count 50 --json",
      "deck 70000 --seed 7 --count 2",
      "deck --seed 7 --hands 4 --cards 5 --count 2",
      "deck --seed 7 --hands 3 --json",
      "deck --seed 7 --cards 5 --json",
      ...ALGORITHMS.map((id) => `deck --seed 7 --count 20 --algorithm ${id}`),
      "rank 3 1 2",
      "unrank 3 4 --zero-based --json",
      "unrank cards 123456789012345678901234567890 --json",
    ];
    return Object.fromEntries(lines.map((line) => [line, output(line)]));
  }

  function lines() {
    const folder = mkdtempSync(join(tmpdir(), "fairshuffle-release-"));
    const files = { few: numbered(100), many: numbered(70_000), table: TABLE, nul: numbered(100, "\0") };
    for (const [name, text] of Object.entries({ ...files, source: RANDOM_SOURCE }))
      writeFileSync(join(folder, name), text);
    try {
      const results = Object.fromEntries(
        [
          "--seed 7",
          "--seed 7 few - many",
          "--seed 7 many",
          "--seed 7 many --memory 64K --temp-dir .",
          "--seed 7 few -n 7",
          "--seed 7 few -n 100",
          "--seed 7 many --head-count=10",
          "--seed 7 many -n 66000",
          "--seed 7 few -rn 300",
          "--seed 7 many --repeat -n 300 --memory 64K",
          "--seed 7 few --header",
          "--seed 7 table --csv",
          "--seed 7 nul -z",
          "--seed 7 -e a b c d e f",
          "--seed 7 --echo --zero-terminated a b c d e f",
          "--seed 7 -i 1-49 -n 6",
          "--seed 7 --input-range=1-70000",
          "--seed 7 -i 1-1000000 -n 70000",
          "--seed 7 -i 0-18446744073709551614 -n 5",
          "--seed 7 -i 1-6 -r -n 100",
          "--random-source=source few",
          // A new flag must not make a released abbreviation ambiguous.
          "--s 7 --c --m 1M --t . --hea 5 --header=1 --re table",
        ].map((line) => [line, output(`lines ${line}`, files.few, folder)]),
      );
      for (const line of ["--seed 7 few -o few", "--seed 8 few --output=few"]) {
        run(`lines ${line}`, "", folder);
        results[line] = digest(readFileSync(join(folder, "few"), "latin1"));
      }
      return results;
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  /** The audits are chosen to fill every field between them. Each is seeded, so its verdict is no matter of luck. */
  async function answers() {
    const { createRandom, permutation, shuffle } = load("fairshuffle");
    const random = createRandom("log");
    const rows = upTo(300).map(() => shuffle(["A", "B", "C", "D"], { random }));
    const inputs = {
      "audit - --json": rows.map((row) => row.join(" ")).join("\n"),
      "audit - --json --alpha 0.001": "2 1 3",
      "audit - --json --samples 1": permutation(200, { seed: 1 }).join(" "),
      "compare - sattolo --samples 300 --exact 0 --seed 1 --json": "2 1 3",
      "compare - fisher-yates --samples 300 --exact 0 --seed 1 --json": "2 1 3",
    };
    const exitCodes = {};
    const fields = [];
    for (const line of [
      ...Object.keys(inputs),
      "audit riffle:1 --size 8 --samples 2000 --exact 0 --seed 1 --json",
      "audit naive-swap --size 3 --samples 5000 --exact 3 --seed 1 --json",
      "audit ./subjects.mjs#loses --size 3 --seed 1 --json",
      "compare fisher-yates inside-out --size 3 --samples 300 --exact 0 --seed 1 --json",
      "rank 3 1 2 --json",
      "bits --json",
      "explain naive-swap",
      "--version",
      "audit ./missing.csv",
      "compare naive-swap",
      "deck --no-such-flag",
      "explain no-such-algorithm",
      "rank 1 1",
      "unrank 3 6",
      "bits many",
      "playground --port none",
      "lines ./missing.txt",
      "lines --no-such-flag",
      "no-such-command",
    ]) {
      const { status, stdout } = run(line, inputs[line]);
      exitCodes[line] = status;
      if (!line.includes("--json") || stdout === "") continue;
      const { results, ...answer } = JSON.parse(stdout);
      // A comparison's reports are Reports: they count with the audits'.
      for (const { report, ...result } of results ?? [])
        fields.push(...fieldsOf(report, "audit"), ...fieldsOf({ ...result, report: {} }, "compare.results.*"));
      fields.push(...fieldsOf(answer, line.split(" ")[0]));
    }

    // Each call passes every released option that it can, since an unknown one is refused.
    const { assertFair, audit, auditLog, exactDistribution, UnfairShuffleError } = load("fairshuffle/audit");
    const { fair, loses, retries } = load(join(HERE, "subjects.mjs"));
    const quick = { size: 3, samples: 300, alpha: 1e-4, seed: 1, exact: 0, otherDecks: false, timeLimit: 600 };
    const onProgress = (progress) => fields.push(...fieldsOf(progress, "progress"));
    const draws = rows.map((row) => row.slice(0, 2));
    for (const report of [
      await audit(retries, { ...quick, exact: 3, name: "retries", onProgress }),
      await audit((deck, seed) => shuffle(deck, { seed }), { ...quick, seeded: true }),
      await assertFair((deck, k) => fair(deck).slice(0, k), { ...quick, size: 5, pick: 2, unordered: true }),
      await assertFair(loses, quick).catch((error) => error instanceof UnfairShuffleError && error.report),
      await auditLog(draws, { size: 4, pick: 2, samples: 200, unordered: true, alpha: 1e-4 }),
      await auditLog(rows, { original: "D C B A", skipInvalid: true }),
    ])
      fields.push(...fieldsOf(report, "audit"));
    for (const shuffler of [fair, retries, async (deck) => fair(deck)]) {
      const distribution = exactDistribution(shuffler, 2);
      fields.push(...fieldsOf(distribution, `exactDistribution(${distribution.status})`));
    }
    fields.push(...fieldsOf(load("fairshuffle/algorithms").findAlgorithm("sattolo"), "algorithm"));
    return { exitCodes, fields: [...new Set(fields)].sort() };
  }

  async function record() {
    const { exitCodes, fields } = await answers();
    return {
      exports: exports(),
      flags: flags(),
      exitCodes,
      fields: withoutImplied(fields),
      library: library(),
      linesLibrary: await linesLibrary(),
      deck: deck(),
      lines: lines(),
    };
  }

  return { exports, flags, answers, library, linesLibrary, deck, lines, record };
}
