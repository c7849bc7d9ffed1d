import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import ignore, { type Ignore } from "ignore";

/** The rules that hold in a folder, innermost first. Each `prefix` is the folder of its file, with a closing slash. */
export type IgnoreRules = { prefix: string; patterns: Ignore }[];

/** Empty unless it is a readable, regular file: a pipe would never end. */
export function settingsText(path: string): string {
  try {
    return statSync(path).isFile() ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}

export function withRulesOf(folder: string, outer: IgnoreRules): IgnoreRules {
  const text = settingsText(join(folder, ".gitignore"));
  return text ? [{ prefix: join(folder, sep), patterns: ignore({ ignorecase: false }).add(text) }, ...outer] : outer;
}

/** The rules of the folders above, as far as the repository's root. Outside a repository, as far as the current folder. */
export function rulesAbove(folder: string, cwd: string): IgnoreRules {
  const above: string[] = [];
  for (let at = folder; !existsSync(join(at, ".git")); at = dirname(at)) {
    if (dirname(at) === at) {
      above.splice(0, above.includes(cwd) ? above.indexOf(cwd) : above.length);
      break;
    }
    above.unshift(dirname(at));
  }
  return above.reduce<IgnoreRules>((rules, at) => withRulesOf(at, rules), []);
}

export function isIgnored(path: string, isFolder: boolean, rules: IgnoreRules): boolean {
  for (const { prefix, patterns } of rules) {
    const within = path.slice(prefix.length).replaceAll(sep, "/") + (isFolder ? "/" : "");
    if (!ignore.isPathValid(within)) continue;
    const { ignored, unignored } = patterns.test(within);
    if (ignored || unignored) return ignored;
  }
  return false;
}
