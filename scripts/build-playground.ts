// The playground is one file. Its policy names its scripts by hash and no address at all, not even its own host's, and
// the frame and the workers inherit that policy. So it holds on any static host, with no headers to set.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { STYLES } from "../src/report/html/styles.js";
import { markup } from "../src/report/markup.js";
import { licencesOf } from "./licences.js";

interface Bundle {
  text: string;
  files: string[];
}

function bundle(entry: string, define: Record<string, string> = {}): Bundle {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    legalComments: "none",
    target: ["chrome123", "firefox120", "safari17.5"],
    define,
  });
  // esbuild escapes "</script", but an opened comment can also keep an inline script from ending.
  return { text: outputFiles[0].text.replaceAll("<!--", "\\x3c!--"), files: Object.keys(metafile.inputs) };
}

const hashOf = ({ text }: Bundle): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

export function buildPlayground(): void {
  const auditor = bundle("playground/auditor/worker.ts");
  const sandbox = bundle("playground/sandbox/worker.ts");
  const frame = bundle("playground/sandbox/frame.ts");
  const verifier = bundle("playground/verifier/worker.ts");
  const page = bundle("playground/page/main.ts", {
    AUDITOR_SCRIPT: JSON.stringify(auditor.text),
    SANDBOX_SCRIPT: JSON.stringify(sandbox.text),
    VERIFIER_SCRIPT: JSON.stringify(verifier.text),
    FRAME_SCRIPT: JSON.stringify(frame.text),
  });
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(page)} ${hashOf(frame)} 'unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const parts: Record<string, string> = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
    styles: `<style>${bundle("playground/styles/index.css").text}${STYLES}</style>`,
    licences: markup`${licencesOf([...page.files, ...auditor.files, ...sandbox.files, ...verifier.files])}`.source,
    scripts: `<script>${page.text}</script>`,
  };
  const template = readFileSync("playground/index.html", "utf8");
  mkdirSync("dist/playground", { recursive: true });
  writeFileSync(
    "dist/playground/index.html",
    template.replace(/<!-- (\w+) -->/g, (_, name: string) => parts[name]),
  );
}
