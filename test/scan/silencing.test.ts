import { expect, test } from "vitest";
import { silencingReason } from "../../src/scan/silencing.js";

/** The shuffle is the line `SHUFFLE`, in the function that starts at `FUNCTION`. */
function reasonIn(...lines: string[]) {
  const line = lines.indexOf("SHUFFLE") + 1;
  return silencingReason(lines, { line, endLine: line }, lines.indexOf("FUNCTION") + 1 || line);
}

test.each([
  "// fairshuffle-ignore: only confetti",
  "  /* fairshuffle-ignore -- only confetti */",
  "{/* fairshuffle-ignore only confetti */}",
  "<!-- fairshuffle-ignore: only confetti -->",
])("%s silences the line below", (comment) => {
  expect(reasonIn(comment, "SHUFFLE")).toBe("only confetti");
});

test("the comment may stand above the function, and among other comments", () => {
  expect(reasonIn("// fairshuffle-ignore: a", "@Action()", "FUNCTION", "start();", "SHUFFLE")).toBe("a");
  expect(reasonIn("// fairshuffle-ignore: a", "// eslint-disable-next-line", "SHUFFLE")).toBe("a");
});

test("a comment with no reason gives an empty one", () => {
  expect(reasonIn("/* fairshuffle-ignore: */", "SHUFFLE")).toBe("");
});

test("nothing else silences", () => {
  expect(reasonIn("// fairshuffle-ignore: a", "other();", "SHUFFLE")).toBeUndefined();
  expect(reasonIn('log("fairshuffle-ignore: a");', "SHUFFLE")).toBeUndefined();
  expect(reasonIn("// do not add fairshuffle-ignore here", "SHUFFLE")).toBeUndefined();
  expect(reasonIn("// fairshuffle-ignored before", "SHUFFLE")).toBeUndefined();
});
