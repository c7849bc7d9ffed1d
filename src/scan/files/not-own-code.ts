// What the project's authors did not write by hand, and so cannot mend there.
import { basename } from "node:path";

export const INSTALLED = /^(node_modules|bower_components|jspm_packages|\.git|\.hg|\.svn|\.yarn|\.pnpm-store|\.?venv)$/;
const VENDORED = /^(vendor|vendors|vendored|third[-_]?party|3rd[-_]?party)$/i;
const BUILT =
  /^(dist|build|out|coverage|storybook-static|_site|_next|\.(next|nuxt|output|svelte-kit|astro|angular|cache|parcel-cache|turbo|vercel|docusaurus))$/;

/** Under `src`, a folder named `build` holds the code that builds. */
export function folderReason(name: string, isInSrc: boolean): string | undefined {
  if (VENDORED.test(name)) return "vendored";
  return BUILT.test(name) && !isInSrc ? "build output" : undefined;
}

export const isMinifiedName = (name: string): boolean => /[.-]min\.[cm]?js$/i.test(name);

const LONG_LINE = 500;
/** Where a library states its name and licence. */
const BANNER_LENGTH = 2000;
/** A source file may carry its project's banner too, but a whole library is this long. */
const LIBRARY_LENGTH = 20_000;
/** From here a licence is sign enough, with no version beside it. */
const LARGE_LIBRARY_LENGTH = 100_000;

/** Long lines of data, such as a quiz's questions or an inline image, do not make a file minified. */
function isMinified(text: string): boolean {
  const packed = text
    .split("\n")
    .filter((line) => line.length > LONG_LINE && /[;{}](?:var|let|const|return)\b/.test(line));
  return 2 * packed.reduce((sum, line) => sum + line.length, 0) > text.length;
}

function isLibrary(path: string, text: string): boolean {
  const banner = /^\s*(?:\/\*[\s\S]*?(?:\*\/\s*|$)|\/\/.*\s*)+/.exec(text.slice(0, BANNER_LENGTH))?.[0] ?? "";
  const isReleased = /\bv?\d+\.\d+\.\d+\b/.test(banner + basename(path)) || /^\s*\/\*!/.test(banner);
  const isModule = /^import\b.*["']\.|\brequire\(["']\./m.test(text);
  return (
    text.length > (isReleased ? LIBRARY_LENGTH : LARGE_LIBRARY_LENGTH) &&
    !isModule &&
    /licen[sc]e|copyright|\(c\)/i.test(banner)
  );
}

export function textReason(path: string, text: string): string | undefined {
  if (!/\.[cm]?js$/i.test(path)) return undefined;
  if (isMinified(text)) return "minified";
  if (/^\/\/[#@] sourceMappingURL=|^\/\*{6}\/|^\(?\(?(?:window|self|this)\W+webpack(?:Jsonp|Chunk)/m.test(text)) {
    return "build output";
  }
  return isLibrary(path, text) ? "vendored" : undefined;
}
