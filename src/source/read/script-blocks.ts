const MARKUP = /\.(vue|svelte|astro|html?)$/i;
const TAG_OR_COMMENT = /<!--|<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^>"'])*)>/gi;
const OTHER_TYPE = /\btype\s*=\s*(?!["']?(?:module|[\w/-]*(?:javascript|ecmascript|typescript|babel|jsx)|["']{2}))/i;

export type Span = [start: number, end: number];

export const isMarkup = (path: string): boolean => MARKUP.test(path);

/** Where the scripts of a page or a component are. */
export function scriptBlocks(path: string, text: string): Span[] {
  const blocks: Span[] = [];
  const frontMatter = /\.astro$/i.test(path) ? /^(\s*---)([\s\S]*?)\n---/.exec(text) : null;
  if (frontMatter) blocks.push([frontMatter[1].length, frontMatter[1].length + frontMatter[2].length]);
  const opening = new RegExp(TAG_OR_COMMENT);
  for (let tag = opening.exec(text); tag; tag = opening.exec(text)) {
    if (tag[1]?.endsWith("/")) continue;
    const closing = tag[0] === "<!--" ? /-->/g : /<\/script\s*>/gi;
    closing.lastIndex = opening.lastIndex;
    const end = closing.exec(text)?.index ?? text.length;
    if (tag[0] !== "<!--" && !OTHER_TYPE.test(tag[1])) blocks.push([opening.lastIndex, end]);
    opening.lastIndex = end;
  }
  return blocks;
}

/** The blocks as one program, with everything else blanked out, so that each character keeps its line and offset. */
export function onlyBlocks(text: string, blocks: Span[]): string {
  let program = "";
  for (const [start, end] of blocks) {
    const gap = text.slice(program.length, start).replace(/[^\r\n]/g, " ");
    // A block may end in a line comment, or without a semicolon.
    program += program ? `\u2028;${gap.slice(2)}` : gap;
    program += text.slice(start, end);
  }
  return program;
}
