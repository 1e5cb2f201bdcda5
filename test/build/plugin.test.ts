import { existsSync } from "node:fs";
import * as esbuild from "esbuild";
import { rollup, watch } from "rollup";
import * as vite from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import webpack from "webpack";
import tsyacc from "../../src/plugin.js";
import { workspace } from "../support/cli.js";
import { compilerErrors } from "../types/support.js";
import { PATIENCE, project, SUM } from "./support.js";

const MAIN = `import { parse } from "./sum.y";\nconsole.log(parse("1+2"));\nparse("1!");`;
const OUT = "out/main.cjs";

const rollupOptions = (path) => ({
  input: path("main.js"),
  plugins: [tsyacc.rollup()],
  output: { file: path(OUT), format: "cjs", sourcemap: true },
});
const viteOptions = (path, more) => ({
  root: path("."),
  configFile: false,
  logLevel: "silent",
  plugins: [tsyacc.vite()],
  build: {
    outDir: "out",
    sourcemap: true,
    minify: false,
    lib: { entry: "main.js", formats: ["cjs"], fileName: () => "main.cjs" },
    ...more,
  },
});
const esbuildOptions = (path) => ({
  entryPoints: [path("main.js")],
  outfile: path(OUT),
  bundle: true,
  sourcemap: true,
  logLevel: "silent",
  plugins: [tsyacc.esbuild()],
});
const webpackOptions = (path) => ({
  context: path("."),
  entry: "./main.js",
  mode: "development",
  devtool: "source-map",
  output: { path: path("out"), filename: "main.cjs" },
  plugins: [tsyacc.webpack()],
});

/** Each builds once, rejecting on an error, or watches and gives what ends that. */
const BUNDLERS = {
  vite: {
    build: (path) => vite.build(viteOptions(path)),
    watch: (path) => vite.build(viteOptions(path, { watch: {} })),
  },
  rollup: {
    build: async (path) => (await rollup(rollupOptions(path))).write(rollupOptions(path).output),
    watch: (path) => watch(rollupOptions(path)),
  },
  esbuild: {
    build: (path) => esbuild.build(esbuildOptions(path)),
    async watch(path) {
      const context = await esbuild.context(esbuildOptions(path));
      await context.watch();
      return { close: () => context.dispose() };
    },
  },
  webpack: {
    build: (path) =>
      new Promise((resolve, reject) =>
        webpack(webpackOptions(path), (error, stats) =>
          error || stats.hasErrors() ? reject(error ?? stats.compilation.errors[0]) : resolve(),
        ),
      ),
    watch(path) {
      const watching = webpack(webpackOptions(path)).watch({}, () => {});
      return { close: () => new Promise((resolve) => watching.close(resolve)) };
    },
  },
};

describe.each(Object.entries(BUNDLERS))("%s", (_, bundler) => {
  test("builds a program, with a source map and declarations", async () => {
    const use = `import { parse } from "./sum.y";\nexport const wrong: string = parse("1");`;
    const { path, run } = workspace(project({ "main.js": MAIN, "use.ts": use }));
    await bundler.build(path);
    const { stdout, stderr } = run(process.execPath, ["--enable-source-maps", OUT]);
    expect(stdout).toBe("3\n");
    expect(stderr).toMatch(/RangeError: in the parser\n +at .*sum\.y:12:\d+\)\n +at .*sum\.y\.js:/);
    expect(compilerErrors([path("use.ts")])).toEqual([expect.stringContaining("'number' is not assignable")]);
  });

  test("fails at the grammar's line", async () => {
    const { path } = workspace(project({ "main.js": MAIN, "sum.y": SUM.replace("sum '+'", "summ '+'") }));
    await expect(bundler.build(path)).rejects.toThrow(/sum\.y:11:5: error: .*summ/);
  });

  test("builds again when the grammar changes", async () => {
    const { path, read, write } = workspace(project({ "main.js": MAIN }));
    const watcher = await bundler.watch(path);
    onTestFinished(() => watcher.close());
    await vi.waitFor(() => expect(read(OUT)).toContain("in the parser"), PATIENCE);
    // A watcher may begin to listen only some time after its first build.
    const change = () => {
      if (!read(OUT).includes("changed")) write("sum.y", SUM.replace("in the parser", "changed"));
      expect(read(OUT)).toContain("changed");
    };
    await vi.waitFor(change, { ...PATIENCE, interval: 1000 });
  });
});

test("Vite's server takes a flex file of the same name, TypeScript imports and inferred types", async () => {
  const { path, read } = workspace({
    "tsconfig.json": `{ "compilerOptions": { "lib": ["es2022"], "module": "preserve", "allowArbitraryExtensions": true } }`,
    "g.y": `%{ import { loud } from "./loud.js"; %}\n%token W\n%%\ns : W { $$ = { word: loud($1) }; } ;`,
    "g.l": "%%\n[a-z]+ return W;\n",
    "loud.ts": "export const loud = (text: string): string => text.toUpperCase();",
  });
  const server = await vite.createServer({
    ...viteOptions(path),
    server: { middlewareMode: true, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  expect((await server.ssrLoadModule("/g.y")).parse("hi")).toEqual({ word: "HI" });
  expect((await server.ssrLoadModule("/g.y?raw")).default).toBe(read("g.y"));
  expect([read("g.d.y.ts").includes("word: string"), existsSync(path("g.y.d.ts"))]).toEqual([true, false]);
});

test("a declaration file of the user's own is left alone, and typecheck fails the build", async () => {
  const { path, read, write } = workspace(project({ "main.js": MAIN, "sum.y.d.ts": "export {};" }));
  const build = (options) => esbuild.build({ ...esbuildOptions(path), plugins: [tsyacc.esbuild(options)] });
  expect((await build()).warnings).toMatchObject([{ text: expect.stringContaining("did not write") }]);
  expect(read("sum.y.d.ts")).toBe("export {};");
  write("sum.y", SUM.replace("$1 + $3", "$1.x"));
  await expect(build({ typecheck: true })).rejects.toMatchObject({ errors: [{ location: { line: 11, column: 26 } }] });
});
