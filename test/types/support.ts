import { join } from "node:path";
import ts from "typescript";
import { expect } from "vitest";
import { generate } from "../../src/index.js";
import { workspace } from "../support/cli.js";

const STRICT_FLAGS = [
  "strict",
  "noUnusedLocals",
  "noUnusedParameters",
  "noUncheckedIndexedAccess",
  "exactOptionalPropertyTypes",
  "noImplicitReturns",
  "noFallthroughCasesInSwitch",
  "verbatimModuleSyntax",
  "erasableSyntaxOnly",
];

/** A project whose small standard library keeps the tests quick. */
export const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, lib: ["es2022"], module: "preserve", types: [] },
});

const libFiles = new Map();

/** What the `typescript` package, which is not the compiler that inferred the types, has against these files. */
export function compilerErrors(files, more = {}) {
  const flags = Object.fromEntries(STRICT_FLAGS.map((flag) => [flag, true]));
  const options = { ...flags, lib: ["lib.es2022.d.ts"], module: ts.ModuleKind.Preserve, types: [], ...more };
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (name, how) => {
    if (!name.includes("/typescript/lib/")) return read(name, how);
    if (!libFiles.has(name)) libFiles.set(name, read(name, how));
    return libFiles.get(name);
  };
  const program = ts.createProgram(files, options, host);
  return files
    .map((name) => program.getSourceFile(name))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, messageText }) => {
      const line = file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line];
      return `${line.trim()}\n${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
}

const TOKENS = "%token <number> N\n%token W\n";

/** Generates from rules over the tokens `N`, a number, and `W`. The rules start on line 5 of `g.y`. */
export async function generateRules(rules, { head = "", files = {}, out, options = {} } = {}) {
  const space = workspace({ "tsconfig.json": TSCONFIG, ...files });
  const fileName = join(space.folder, "g.y");
  const result = await generate(`${TOKENS}${head.replaceAll("\n", " ")}\n%%\n${rules}`, {
    fileName,
    outFile: out && space.path(out),
    ...options,
  });
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  const told = errors.map(({ line, column, message, name }) => `${line}:${column}: ${message} [${name}]`);
  return { ...space, code: result.code, errors: told };
}

/** The output compiles under every flag, and each nonterminal's type and the given one are assignable both ways. */
export async function expectTypes(rules, types, { declare = "", ...setting } = {}) {
  const { code, errors, write, path, folder } = await generateRules(rules, setting);
  expect(errors).toEqual([]);
  expect(code).not.toContain(folder);
  const own = code.slice(code.indexOf("export interface Values"), code.indexOf("type YYTokenValues"));

  if (!Object.values(types).join().includes("any")) expect(own).not.toMatch(/\bany\b/);
  const checks = Object.entries(types).flatMap(([name, type], i) => [
    `export function to${i}(value: Values["${name}"]): ${type} { return value; }`,
    `export function from${i}(value: ${type}): Values["${name}"] { return value; }`,
  ]);
  write("g.ts", code);
  write("use.ts", [`import type { Values } from "./g.js"; export type { Values };`, declare, ...checks].join("\n"));
  expect(compilerErrors([path("g.ts"), path("use.ts")]), own).toEqual([]);
  return own;
}
