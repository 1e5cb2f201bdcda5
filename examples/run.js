/** Runs a TypeScript program on Node 20, which cannot load one: `node examples/run.js main.ts [arguments]`. */
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";

// The program sees its own name and arguments, as it would under tsx.
process.argv.splice(1, 1);
const filename = process.argv[1];

let bundle;
try {
  [bundle] = buildSync({ entryPoints: [filename], bundle: true, platform: "node", write: false }).outputFiles;
} catch {
  console.error("Is the program's parser.ts generated? examples/README.md has the commands.");
  process.exit(1);
}
compileFunction(bundle.text, ["require"], { filename })(createRequire(import.meta.url));
