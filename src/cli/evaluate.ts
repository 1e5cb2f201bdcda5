/** Runs a grammar's generated code in this process. */
import type { Log } from "../diagnostics/log.js";
import type { Source } from "../diagnostics/source.js";
import type { Lexed } from "../emit/lexer-probe.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Lexer } from "../lexer/lexer.js";
import type { InputOptions } from "./options.js";

/** Runs the lexer's actions, and no others, on the input. If they cannot run or throw, it logs why. */
export async function runLexer(
  grammar: Grammar,
  lexer: Lexer,
  input: Source,
  options: InputOptions,
  log: Log,
): Promise<Lexed | undefined> {
  throw new Error(`not yet: ${[grammar, lexer, input, options, log].length}`);
}
