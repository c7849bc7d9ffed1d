import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Jiti } from "jiti";
import { InputError } from "../../input-error.js";
import { show } from "../../text/show.js";

const NEEDS_COMPILING = /\.([cm]?tsx?|jsx)$/i;
/** What Node says of code that was written for a bundler: imports without endings, or a mix of module systems. */
const WRITTEN_FOR_BUNDLER =
  /ERR_(MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION|UNSUPPORTED_DIR_IMPORT|IMPORT_A)|not defined in ES module scope|outside a module|Unexpected token 'export'|Named export .* not found/;

async function userLoader(cacheFolder: string | null): Promise<Jiti> {
  const { createJiti } = await import("jiti");
  return createJiti(join(process.cwd(), "index.js"), {
    fsCache: cacheFolder ?? false,
    interopDefault: false,
    jsx: true,
  });
}

async function importUrl(url: string, cacheFolder: string | null): Promise<unknown> {
  if (NEEDS_COMPILING.test(url)) return (await userLoader(cacheFolder)).import(url);
  try {
    return await import(url);
  } catch (error) {
    if (!WRITTEN_FOR_BUNDLER.test(`${(error as NodeJS.ErrnoException)?.code} ${show(error)}`)) throw error;
    return (await userLoader(cacheFolder)).import(url);
  }
}

/** Imports a file, or a package as the user's own folder would resolve it. */
export async function importModule(
  kind: "file" | "package",
  specifier: string,
  cacheFolder: string | null,
): Promise<unknown> {
  const url =
    kind === "file"
      ? pathToFileURL(resolve(specifier)).href
      : (await userLoader(cacheFolder)).esmResolve(specifier, { try: true });
  if (!url) {
    throw new InputError(
      `"${specifier}" is not a file here, a package installed here, or a known algorithm. \`fairshuffle explain\` lists the algorithms.`,
    );
  }
  try {
    return await importUrl(url, cacheFolder);
  } catch (error) {
    throw new InputError(`${specifier} could not be loaded. ${show(error).split("\nRequire stack")[0]}`);
  }
}
