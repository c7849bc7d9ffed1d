import type { Lines } from "../source/types.js";

const COMMENT_LINE = /^\s*(?:\/\/|\{?\s*\/\*|\*|<!--)/;
const DECORATOR = /^\s*@/;
const DIRECTIVE = /^[\s/*{<!-]*fairshuffle-ignore(?![\w-]*\w)(.*)/;

export const NEEDS_REASON = "Its fairshuffle-ignore comment gives no reason, and so silences nothing.";

function commentsAbove(lines: string[], line: number): string[] {
  let first = line - 1;
  while (first > 0 && (COMMENT_LINE.test(lines[first - 1]) || DECORATOR.test(lines[first - 1]))) first--;
  return lines.slice(first, line - 1);
}

/** The reason in a `fairshuffle-ignore` comment above the code, within it or above its function. It may be empty. */
export function silencingReason(lines: string[], { line, endLine }: Lines, functionLine: number): string | undefined {
  const within = lines.slice(line, endLine).filter((text) => COMMENT_LINE.test(text));
  const reasons = [...commentsAbove(lines, line), ...within, ...commentsAbove(lines, functionLine)]
    .flatMap((comment) => DIRECTIVE.exec(comment)?.[1] ?? [])
    .map((rest) =>
      rest
        .replace(/(?:\*\/|-->).*/, "")
        .replace(/^[\s:,–—-]+/, "")
        .trim(),
    );
  return reasons.find(Boolean) ?? reasons[0];
}
