// Makes dist/playground.html: one file with the page, its workers and the examples. The command adds the grammar.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { build } from "esbuild";
import { examplesOf } from "./playground-examples.js";
import { licencesOf } from "./licences.js";
import { rawImports } from "./raw-imports.js";

/** The page's one script, and workers made from its blobs, which inherit this. Nothing may be fetched. */
const policyFor = (script) =>
  [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");

/** As src/playground/packing.ts reads it. Graphviz is binary data in a string, which HTML could not hold as it is. */
const packed = (text) => deflateSync(text).toString("base64url");

/** An esbuild plugin for `playground:built`, which is made once the workers are. */
const builtModule = (contents) => ({
  name: "built",
  setup(build) {
    build.onResolve({ filter: /^playground:built$/ }, ({ path }) => ({ path, namespace: "built" }));
    build.onLoad({ filter: /./, namespace: "built" }, async () => ({
      contents: JSON.stringify(await contents),
      loader: "json",
    }));
  },
});

export async function buildPlayground(root) {
  const inputs = [];
  const bundle = async (entry, options) => {
    const { outputFiles, metafile } = await build({
      absWorkingDir: root,
      entryPoints: [`src/playground/${entry}`],
      bundle: true,
      minify: true,
      target: "es2023",
      legalComments: "none",
      metafile: true,
      write: false,
      ...options,
    });
    const [output] = Object.values(metafile.outputs);
    inputs.push(...Object.keys(output.inputs));
    return outputFiles[0].text;
  };
  const worker = (entry) =>
    bundle(entry, { plugins: [rawImports], charset: "utf8", define: { "import.meta.url": '""' } }).then(packed);
  const built = Promise.all([worker("engine/main.ts"), worker("runner/main.ts")]).then(([ENGINE, RUNNER]) => ({
    ENGINE,
    RUNNER,
    EXAMPLES: examplesOf(root),
  }));
  const [script, style] = await Promise.all([
    bundle("page/main.ts", { plugins: [builtModule(built)] }).then((text) => text.replaceAll("<!--", "\\x3c!--")),
    bundle("styles/index.css"),
  ]);
  const parts = {
    policy: policyFor(script),
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
    licences: licencesOf(root, inputs).replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  };
  const template = readFileSync(join(root, "src/playground/index.html"), "utf8");
  const page = template.replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
  writeFileSync(join(root, "dist/playground.html"), page);
}
