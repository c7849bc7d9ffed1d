import fc from "fast-check";
import { expect, test } from "vitest";
import { markup } from "../../src/report/markup.js";

test("markup escapes strings, and leaves its own results alone", () => {
  const inner = markup`<b title="${`"'`}">${"<&>"}</b>`;
  expect(markup`<p>${inner}</p>`.source).toBe('<p><b title="&quot;&#39;">&lt;&amp;&gt;</b></p>');
});

test("markup joins arrays, drops null and false, and keeps zero", () => {
  expect(markup`${["a", [null, 0], false, 1.23456]}`.source).toBe("a01.23");
});

test("markup lets no string open a tag, close an attribute or send a control code", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary-ascii" }), (text) => {
      expect(markup`${text}`.source.replaceAll("\n", "")).not.toMatch(/[<>"'\p{Cc}]/u);
    }),
  );
});
