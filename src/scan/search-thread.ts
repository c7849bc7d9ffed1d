import { parentPort, workerData } from "node:worker_threads";
import { SourceFiles } from "../source/files.js";
import type { FileToRead } from "./files/walk.js";
import { searchFile } from "./search-file.js";

const files = new SourceFiles();
for (const file of workerData as FileToRead[]) parentPort?.postMessage(searchFile(file, files));
