/** Runs the program in a file, or on standard input. */
import { readFileSync } from "node:fs";
import { locate, parse, ParseError } from "./parser.js";
import { interpret, RunError } from "./interpret.js";

const file = process.argv[2];
let text = "";

try {
  text = readFileSync(file ?? 0, "utf8");
  interpret(parse(text));
} catch (error) {
  if (error instanceof ParseError) {
    console.error(error.frame(file));
  } else if (error instanceof RunError) {
    const { line, column } = locate(text, error.span.start);
    console.error(`${file ? `${file}:` : ""}${line}:${column}: ${error.message}`);
  } else {
    console.error(String(error));
  }
  process.exitCode = 1;
}
