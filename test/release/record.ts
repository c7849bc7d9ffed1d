// Prints the pin of a release: npx jiti test/release/record.ts FOLDER, where FOLDER is that release, built.
import { resolve } from "node:path";
import { surfaceOf } from "./surface.js";

console.log(JSON.stringify(await surfaceOf(resolve(process.argv[2])).record(), null, 2));
