// Bundles the package, with the WebAssembly module inside it. Usage: build.mjs MODULE
import { copyFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";

const here = import.meta.dirname;
rmSync(join(here, "dist"), { recursive: true, force: true });
await build({
  entryPoints: [join(here, "src/index.ts")],
  outfile: join(here, "dist/index.js"),
  alias: { "entropool.wasm": resolve(process.argv[2]) },
  loader: { ".wasm": "binary" },
  bundle: true,
  format: "esm",
  target: "es2022",
});
for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  copyFileSync(join(here, "../..", name), join(here, "dist", name));
}
