import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { toShuffled } from "../../src/index.js";
import { shuffleLines } from "../../src/lines/index.js";
import { COMMAND } from "../support/cli.js";
import { numbered, scratch } from "../support/lines.js";

const RECORDS = numbered(300_000);
const OLD = RECORDS.join("");
const NEW = toShuffled(RECORDS, { seed: 1 }).join("");

/** A directory that holds `data`, and serves for temporary files too. */
function setUp() {
  const cwd = scratch();
  const env = { ...process.env, NODE: process.execPath, COMMAND, TMPDIR: cwd };
  const path = (name: string) => join(cwd, name);
  fs.writeFileSync(path("data"), OLD);
  return {
    path,
    shell: (script: string) =>
      spawnSync("bash", ["-c", `lines() { "$NODE" "$COMMAND" lines "$@"; }; ${script}`], {
        cwd,
        env,
        encoding: "utf8",
      }),
    start(args: string[]) {
      // No core file.
      const script = 'ulimit -c 0; exec "$NODE" "$COMMAND" lines "$@"';
      const child = spawn("bash", ["-c", script, "bash", ...args], { cwd, env });
      onTestFinished(() => void child.kill("SIGKILL"));
      return child;
    },
    holds: (name: string, content: string) => fs.readFileSync(path(name), "utf8") === content,
    others: () => fs.readdirSync(cwd).filter((name) => name !== "data"),
  };
}

describe("-o", () => {
  test.each(["data", "< data", "data --memory 1M"])("may name the input (%s), and keeps its mode", (input) => {
    const { path, shell, holds, others } = setUp();
    fs.chmodSync(path("data"), 0o751);
    expect(shell(`lines --seed 1 -o data ${input}`).status).toBe(0);
    expect([holds("data", NEW), fs.statSync(path("data")).mode & 0o7777, others()]).toEqual([true, 0o751, []]);
  });

  test("gives a new file the usual mode", () => {
    const { path, shell } = setUp();
    shell("umask 027; lines -e a -o new");
    expect(fs.statSync(path("new")).mode & 0o777).toBe(0o640);
  });

  test("follows symbolic links, to a file that need not exist yet", () => {
    const { path, shell, holds } = setUp();
    shell("mkdir -p a/b; ln -s a/b deep; ln -s ../../data a/b/up; ln -s deep/up link; ln -s later dangling");
    expect(shell("lines --seed 1 link -o link && lines -e x -o dangling").status).toBe(0);
    expect([holds("data", NEW), holds("later", "x\n")]).toEqual([true, true]);
    expect(["link", "a/b/up", "dangling"].map((name) => fs.lstatSync(path(name)).isSymbolicLink())).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("writes into a named pipe or an open descriptor, and does not replace it", () => {
    const { path, shell } = setUp();
    expect(shell("mkfifo pipe; lines -e x -o pipe & cat pipe; wait").stdout).toBe("x\n");
    expect(fs.statSync(path("pipe")).isFIFO()).toBe(true);
    expect(shell("{ lines -e x -o /dev/stdout; echo y; } >> log; cat log").stdout).toBe("x\ny\n");
  });
});

describe.runIf(process.platform === "linux")("on Linux", () => {
  test("names that are not UTF-8 are kept exactly", () => {
    const { shell } = setUp();
    const script = `mkdir $'d\\xe9'; cd $'d\\xe9'; echo x > $'in\\xfe'; lines $'in\\xfe' -o$'in\\xff'; cat $'in\\xff'; ls -A | wc -l`;
    expect(shell(script)).toMatchObject({ stdout: "x\n2\n", stderr: "" });
  });

  test("a name that npx has already decoded is refused", () => {
    const { shell, others } = setUp();
    expect(shell("npm_command=exec lines -e x -o \ufffd").stderr).toMatch(/not UTF-8/);
    expect(others()).toEqual([]);
    expect([shell("npm_command= lines -e x -o \ufffd").status, others()]).toEqual([0, ["\ufffd"]]);
  });

  test("a seed that is not UTF-8 is still taken as text", () => {
    const { shell } = setUp();
    const expected = toShuffled(RECORDS.slice(0, 20), { seed: "a\ufffd" }).join("");
    expect(shell("head -20 data | lines --seed $'a\\xe2\\x82'").stdout).toBe(expected);
  });

  // The shell opens the pipe only once `lines` has, by which time its handlers are in place.
  test.each([
    ["nohup", `nohup "$NODE" "$COMMAND" lines pipe -o out`],
    ["nohup, to standard output", `nohup "$NODE" "$COMMAND" lines pipe > out`],
    ["a script that ignores SIGHUP", `trap "" HUP; "$NODE" "$COMMAND" lines pipe -o out`],
    ["a terminal's nohup, in any shell", `"$NODE" "$COMMAND" lines pipe -o out 0> /dev/null`],
  ])("a hang-up is survived under %s", (_, command) => {
    const script = `mkfifo pipe; ${command} & exec 3> pipe; kill -HUP $!; echo x >&3; exec 3>&-; wait $! && cat out`;
    expect(setUp().shell(script)).toMatchObject({ status: 0, stdout: "x\n" });
  });

  test("another user's file in a sticky folder is refused before any input is read", async () => {
    const { path, holds } = setUp();
    fs.chmodSync(path("."), 0o1777);
    const stranger = vi.spyOn(process, "geteuid").mockReturnValue(process.geteuid() + 1);
    onTestFinished(() => stranger.mockRestore());
    const input = { [Symbol.asyncIterator]: vi.fn() };
    await expect(shuffleLines(input, path("data"))).rejects.toThrow(/another user's.*Choose another name/);
    expect([input[Symbol.asyncIterator].mock.calls, holds("data", OLD)]).toEqual([[], true]);
  });

  test("an input that shared memory refuses partway stays in the process's own", { tags: "slow" }, () => {
    const { path, shell } = setUp();
    fs.writeFileSync(path("data"), OLD.repeat(12));
    const script = `sum() { lines --seed 1 data "$@" | cksum; }; sum --memory 8M; sum; ulimit -f 25000; sum`;
    const { stdout, stderr } = shell(script);
    expect([stdout, stderr]).toEqual([stdout.match(new RegExp(`^\\d+ ${12 * OLD.length}\\n`))[0].repeat(3), ""]);
  });
});

describe("the old file is intact, and no other is left", () => {
  // A limit on file size fails a write partway, as a full disk does, and needs no privileges.
  test.each([
    ["the output's disk fills", "ulimit -f 2000; lines data -o data", /cannot write data: file too large/],
    [
      "the temporary disk fills",
      "ulimit -f 2000; lines data --memory 1M -o data",
      /cannot write a temporary file in .*--temp-dir/,
    ],
    ["a later input cannot be read", "lines data / --memory 1M -o data", /cannot read \//],
    ["a quote is not closed", "echo '\"' | lines --csv --header=0 data - -o data", /never closed/],
  ])("when %s", (_, script, message) => {
    const { shell, holds, others } = setUp();
    expect(shell(script)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect([holds("data", OLD), others()]).toEqual([true, []]);
  });

  test.skipIf(!fs.existsSync("/dev/full"))("and a full device is an error", () => {
    for (const target of ["-o /dev/full", "> /dev/full"]) {
      expect(setUp().shell(`lines -e a ${target}`)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/no space left/),
      });
    }
  });

  /** The output is endless, so the signal is sure to come in the middle of it. */
  async function stopWhileWriting(signal: NodeJS.Signals) {
    const place = setUp();
    const child = place.start(["-r", "data", "--memory", "1M", "-o", "data"]);
    const draft = () =>
      place
        .others()
        .map((name) => fs.statSync(place.path(name), { throwIfNoEntry: false }))
        .find((stats) => stats?.size);
    while (!draft() && child.exitCode === null) await sleep(5);
    expect((draft() as fs.Stats).mode & 0o777).toBe(0o600);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect(place.holds("data", OLD)).toBe(true);
    return place.others();
  }

  test.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGXCPU", "SIGALRM", "SIGUSR2"] as const)(
    "after %s while writing",
    { tags: "slow" },
    async (signal) => {
      expect(await stopWhileWriting(signal)).toEqual([]);
    },
  );

  test("after kill -9 while writing, but for the private draft", async () => {
    expect(await stopWhileWriting("SIGKILL")).toEqual([expect.stringMatching(/^\.fairshuffle-\w+\.tmp$/)]);
  });

  test.each(["SIGINT", "SIGKILL"] as const)("after %s while waiting for input, having spilled", async (signal) => {
    const { start, holds, others } = setUp();
    const child = start(["--memory", "1M", "-o", "data"]);
    await new Promise((resolve) => child.stdin.write(OLD.repeat(2), resolve));
    if (process.platform === "linux") {
      const open = fs.readdirSync(`/proc/${child.pid}/fd`).map((fd) => `/proc/${child.pid}/fd/${fd}`);
      const spills = open.filter((link) => /\.fairshuffle-.*\(deleted\)/.test(fs.readlinkSync(link)));
      expect(spills.map((link) => fs.statSync(link).mode & 0o777)).toEqual([0o600]);
    }
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([holds("data", OLD), others()]).toEqual([true, []]);
  });
});

test("400 input files spill under a limit of 64 open files", () => {
  const { path, shell, holds } = setUp();
  for (let i = 0; i < 400; i++)
    fs.writeFileSync(path(`part${1000 + i}`), RECORDS.slice(750 * i, 750 * (i + 1)).join(""));
  expect(shell("ulimit -n 64; lines --seed 1 --memory 100K part* -o out")).toMatchObject({ status: 0, stderr: "" });
  expect(holds("out", NEW)).toBe(true);
});
