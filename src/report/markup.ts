import { printable } from "./printable.js";

/** HTML or SVG that is safe to insert. Only `markup` makes one, so users' text cannot arrive in a page unescaped. */
export interface Markup {
  readonly source: string;
}

export type Content = Markup | string | number | null | false | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function render(content: Content): string {
  if (content === null || content === false) return "";
  // Numbers are coordinates, for which hundredths are plenty.
  if (typeof content === "number") return `${Math.round(content * 100) / 100}`;
  if (typeof content === "string") {
    return content
      .split(/\r?\n/)
      .map(printable)
      .join("\n")
      .replace(/[&<>"']/g, (character) => ENTITIES[character]);
  }
  return "source" in content ? content.source : content.map(render).join("");
}

/** A template tag that escapes strings, joins arrays and drops null and false. Indentation is left out. */
export function markup(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  const parts = literals.map((literal, index) => literal.replace(/\n\s+/g, "\n") + render(contents[index] ?? null));
  return { source: parts.join("") };
}
