import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { servePage } from "../../src/cli/playground-server.js";
import { fairshuffle, ROOT } from "../support/cli.js";
import { startPlayground } from "../support/playground.js";

let server: Awaited<ReturnType<typeof startPlayground>>;
beforeAll(async () => {
  server = await startPlayground();
});
afterAll(() => server.stop());

/** Unlike fetch, this sends the path as it is written. */
async function statusOf(path, method = "GET") {
  const [response] = await once(request(server.url, { path, method }).end(), "response");
  response.resume();
  return response.statusCode;
}

test("playground prints its address, and serves the built page there", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const response = await fetch(server.url);
  expect(response.headers.get("content-type")).toBe("text/html; charset=utf-8");
  expect(await response.text()).toBe(readFileSync(join(ROOT, "dist/playground/index.html"), "utf8"));
  expect(await statusOf("/index.html?x=1", "HEAD")).toBe(200);
});

test("it listens on the loopback address alone", async () => {
  const own = await servePage(Buffer.from(""), 0);
  const { address } = own.address();
  own.close();
  expect(address).toBe("127.0.0.1");
});

test.each([
  "/package.json",
  "/../index.js",
  "/../../package.json",
  "/%2e%2e/index.js",
  "/..\\index.js",
  "//",
  "/%",
  "/%00",
])("it has nothing at %s", async (path) => {
  expect(await statusOf(path)).toBe(404);
});

test("it takes no uploads", async () => {
  expect(await statusOf("/", "POST")).toBe(405);
});

test("a port that was asked for and is in use is an error", () => {
  expect(fairshuffle(["playground", "--port", new URL(server.url).port])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/it is in use. Choose another/),
  });
});

test("with no port asked for, a second playground finds another", async () => {
  const both = [await startPlayground([]), await startPlayground([])];
  await Promise.all(both.map(({ stop }) => stop()));
  expect(both[0].url).not.toBe(both[1].url);
});
