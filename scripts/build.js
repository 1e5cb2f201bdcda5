// Bundles src/ into dist/. A few chunks start much faster than a hundred modules, and `import()` still loads on demand.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { buildPlayground } from "./build-playground.js";
import { rawImports } from "./raw-imports.js";

const root = join(import.meta.dirname, "..");
rmSync(join(root, "dist/chunks"), { recursive: true, force: true });

/** To `import` a CommonJS package, Node first scans it for its exports, which for ts-morph takes a tenth of a second. */
const requireCompiler = {
  name: "require-compiler",
  setup(build) {
    build.onResolve({ filter: /^ts-morph$/ }, ({ path }) => ({ path, namespace: "require" }));
    build.onLoad({ filter: /./, namespace: "require" }, () => ({
      contents: `import { createRequire } from "node:module";
        export const { Project, ts } = createRequire(import.meta.url)("ts-morph");`,
    }));
  },
};

await build({
  absWorkingDir: root,
  entryPoints: { cli: "src/cli/main.ts", loader: "src/cli/loader.ts", index: "src/index.ts", plugin: "src/plugin.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  plugins: [rawImports, requireCompiler],
});

await buildPlayground(root);
