import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../../input-error.js";
import { show } from "../../text/show.js";

const NEEDS_COMPILING = /\.([cm]?tsx?|jsx)$/i;
/** What Node says of code that was written for a bundler: aliases, imports without endings, JSX, a mix of module systems. */
const WRITTEN_FOR_BUNDLER =
  /MODULE_NOT_FOUND|ERR_(INVALID_MODULE_SPECIFIER|UNKNOWN_FILE_EXTENSION|UNSUPPORTED_DIR_IMPORT|IMPORT_A)|not defined in ES module scope|SyntaxError/;

async function importCompiled(url: string, cacheFolder: string | null): Promise<unknown> {
  const [{ createLoader }, { decorating }] = await Promise.all([import("./bundler.js"), import("./decorate.js")]);
  try {
    return await createLoader(cacheFolder, true).import(url);
  } catch (error) {
    if (!decorating.hasBegun) throw error;
    // The setting for the older decorators may lie where we did not look.
    return createLoader(cacheFolder, false)
      .import(url)
      .catch(() => Promise.reject(error));
  }
}

async function importUrl(url: string, cacheFolder: string | null): Promise<unknown> {
  if (NEEDS_COMPILING.test(url)) return importCompiled(url, cacheFolder);
  try {
    return await import(url);
  } catch (error) {
    if (!WRITTEN_FOR_BUNDLER.test(`${(error as NodeJS.ErrnoException)?.code} ${show(error)}`)) throw error;
    return importCompiled(url, cacheFolder);
  }
}

async function resolvePackage(specifier: string): Promise<string | undefined> {
  const { createJiti } = await import("jiti");
  return createJiti(join(process.cwd(), "index.js"), { fsCache: false }).esmResolve(specifier, { try: true });
}

/** Imports a file, or a package as the user's own folder would resolve it. */
export async function importModule(
  kind: "file" | "package",
  specifier: string,
  cacheFolder: string | null,
): Promise<unknown> {
  const url = kind === "file" ? pathToFileURL(resolve(specifier)).href : await resolvePackage(specifier);
  if (!url) {
    throw new InputError(
      `"${specifier}" is not a file here, a package installed here, or a known algorithm. \`fairshuffle explain\` lists the algorithms.`,
    );
  }
  try {
    return await importUrl(url, cacheFolder);
  } catch (error) {
    const cause = show(error).split("\nRequire stack")[0].replace("Error: ParseError", "SyntaxError");
    throw new InputError(`${specifier} could not be loaded. ${cause}`);
  }
}
