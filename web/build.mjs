// Writes the page as one file. Usage: build.mjs OUTPUT
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const source = (name) => join(import.meta.dirname, "src", name);
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

async function bundled(name) {
  const options = { bundle: true, minify: true, write: false, target: "es2022" };
  return (await build({ entryPoints: [source(name)], ...options })).outputFiles[0].text;
}

const [style, worker, script] = await Promise.all(
  ["style.css", "work/worker.ts", "main.tsx"].map(bundled),
);
const packed = gzipSync(worker, { level: 9 }).toString("base64");
const relays = readFileSync(source("drand.ts"), "utf8").match(/https:\/\/[\w.]+/g);
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)} 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "worker-src blob:",
  "img-src data:",
  `connect-src ${relays.join(" ")}`,
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
const notices = ["preact", "@preact/signals"].map((name) => {
  const licence = readFileSync(
    join(import.meta.dirname, "../node_modules", name, "LICENSE"),
    "utf8",
  );
  return `This page includes ${name}.\n\n${licence}`;
});
const parts = {
  "<!--NOTICES-->": `<!--\n${notices.join("\n")}-->`,
  POLICY: policy,
  "<!--STYLE-->": `<style>${style}</style>`,
  // The small script comes first, so that it can say so if the rest is cut off.
  "<!--SCRIPTS-->": `<script>${script}</script><script type="text/plain" id="worker">${packed}</script>`,
};
const page = readFileSync(source("index.html"), "utf8");
writeFileSync(
  process.argv[2],
  page.replace(/POLICY|<!--[A-Z]+-->/g, (mark) => parts[mark]),
);
