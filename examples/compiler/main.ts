/** Compiles a file, or standard input, and prints what each phase makes of it. */
import { readFileSync } from "node:fs";
import { checkTypes } from "./check.js";
import { locate, parse, ParseError, tokenize } from "./parser.js";
import { optimise } from "./optimise.js";
import { toRegisterCode } from "./registers.js";
import { showCode, showRegisterCode, showSymbols, showTokens, showTree, showTypedTree } from "./show.js";
import { collectSymbols } from "./symbols.js";
import { toThreeAddress } from "./three-address.js";
import { CompileError } from "./tree.js";

function print(title: string, lines: string[]): void {
  console.log([title, ...lines.map((line) => `  ${line}`), ""].join("\n"));
}

function compile(text: string): void {
  print("1. Tokens", showTokens([...tokenize(text)], text));

  const program = parse(text);
  const symbols = collectSymbols(program);
  print("2. Symbol table", showSymbols(symbols));
  print("3. Syntax tree", showTree(program));

  const assignments = checkTypes(program, symbols);
  print("4. Type check", showTypedTree(assignments));

  const code = toThreeAddress(assignments, symbols);
  print("5. Three-address code", showCode(code));

  const optimised = optimise(code);
  print("6. Optimised code", showCode(optimised));
  print("7. Register code", showRegisterCode(toRegisterCode(optimised)));
}

const file = process.argv[2];
let text = "";

try {
  text = readFileSync(file ?? 0, "utf8");
  compile(text);
} catch (error) {
  if (error instanceof ParseError) {
    console.error(error.frame(file));
  } else if (error instanceof CompileError) {
    const { line, column } = locate(text, error.span.start);
    console.error(`${file ? `${file}:` : ""}${line}:${column}: ${error.message}`);
  } else {
    console.error(String(error));
  }
  process.exitCode = 1;
}
