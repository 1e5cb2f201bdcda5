// Makes the command line: the script that src/cli/start.ts runs, its bytecode, and the module hooks.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";
import { rawImports } from "./raw-imports.js";

/** A script cannot import an ES module, so the hooks, which must, stay a module of their own. */
const separateLoader = {
  name: "separate-loader",
  setup(build) {
    build.onResolve({ filter: /\/loader\.js$/ }, () => ({ path: "./loader.cjs", external: true }));
  },
};

/** commander loads `child_process`, and with it Node's networking, for a kind of command that we do not have. */
const lazySpawn = {
  name: "lazy-spawn",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules[\\/]commander/.test(importer) ? { path, namespace: "lazy" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'exports.spawn = (...args) => require("node:child_process").spawn(...args);',
    }));
  },
};

/** The script is read as Latin-1, which takes no decoding. esbuild escapes all but what is in regular expressions. */
const inAscii = (code) => code.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export async function buildCli(root) {
  const common = { absWorkingDir: root, bundle: true, platform: "node", target: "node20" };
  const commonJs = {
    ...common,
    format: "cjs",
    external: ["ts-morph", "prettier", "@viz-js/viz"],
    define: { "import.meta.url": "moduleUrl" },
  };
  const [{ metafile, outputFiles }] = await Promise.all([
    build({
      ...commonJs,
      entryPoints: ["src/cli/main.ts"],
      write: false,
      minifyWhitespace: true,
      lineLimit: 200,
      banner: { js: '(function (require, moduleUrl) { "use strict";' },
      footer: { js: "})" },
      supported: { "dynamic-import": false },
      plugins: [rawImports, separateLoader, lazySpawn],
      metafile: true,
    }),
    build({
      ...commonJs,
      entryPoints: ["src/cli/loader.ts"],
      outfile: "dist/loader.cjs",
      banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
      plugins: [rawImports],
    }),
    build({ ...common, format: "esm", entryPoints: ["src/cli/start.ts"], outfile: "dist/cli.js" }),
  ]);
  writeFileSync(join(root, "dist/commands.js"), inAscii(outputFiles[0].text));
  writeFileSync(join(root, "dist/commands.licences.txt"), `${licencesOf(root, Object.keys(metafile.inputs))}\n`);
  // Only what a run has compiled is stored, so the grammar has the common features and needs no inference.
  const sample = ["examples/repl/repl.y", "-o", "dist/sample.ts"];
  execFileSync(process.execPath, ["scripts/store-bytecode.js", ...sample], { cwd: root });
  rmSync(join(root, sample[2]));
}
