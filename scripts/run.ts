// Compiles one TypeScript script ahead of time and runs it, so that no loader distorts what a benchmark times.
// "fairshuffle" stays external: scripts measure the built package.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";

const [script, ...args] = process.argv.slice(2);
const outfile = join("build", script.replace(/\.ts$/, ".js"));

buildSync({
  entryPoints: [script],
  outfile,
  bundle: true,
  packages: "external",
  format: "esm",
  platform: "node",
  tsconfigRaw: "{}",
});
process.exit(spawnSync(process.execPath, [outfile, ...args], { stdio: "inherit" }).status ?? 1);
