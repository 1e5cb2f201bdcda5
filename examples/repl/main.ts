/** The prompt. A line that stops too soon, such as `2 * (3 +`, goes on in the next. */
import { createInterface } from "node:readline";
import { parse, ParseError, type Memory } from "./parser.js";

const BUILT_IN = ["abs", "cos", "exp", "floor", "log", "max", "min", "round", "sin", "sqrt", "tan"] as const;

const memory: Memory = {
  variables: new Map(Object.entries({ pi: Math.PI, e: Math.E })),
  functions: new Map(BUILT_IN.map((name) => [name, { arity: Math[name].length, run: Math[name] }])),
};

/** Prints the answer or the error. With `mayGoOn`, unfinished text is no error, and gives false. */
function answer(text: string, mayGoOn: boolean): boolean {
  try {
    const value = parse(text, memory);
    if (value !== undefined) console.log(value);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    if (!(error instanceof ParseError)) console.error(`error: ${error.message}`);
    else if (mayGoOn && error.found === "$end") return false;
    else console.error(error.frame());
  }
  return true;
}

const terminal = createInterface({ input: process.stdin, output: process.stdout });
let pending = "";

function prompt(): void {
  terminal.setPrompt(pending ? ". " : "> ");
  if (process.stdin.isTTY) terminal.prompt();
}

terminal.on("line", (line) => {
  const text = pending ? `${pending}\n${line}` : line;
  pending = answer(text, line !== "") ? "" : text;
  prompt();
});
terminal.on("close", () => answer(pending, false));
prompt();
