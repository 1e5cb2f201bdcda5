import { type Log, Refusal } from "../../diagnostics/log.js";
import { type Source, spanOf } from "../../diagnostics/source.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { ReadGrammar } from "../../grammar/index.js";
import { buildLexer, unspelledToken } from "../../lexer/index.js";
import { type LexerRun, textbookRun, tokensDocument, tokensJson } from "../../render/views/tokens.js";
import { runLexer } from "../evaluate.js";
import { readInput } from "../files.js";
import type { InputOptions } from "../options.js";
import { loadGrammar, session } from "../session.js";
import { type CourseOptions, show } from "./course-output.js";

interface Options extends CourseOptions, InputOptions {
  readonly explain?: boolean;
}

export function tokens(path: string, inputPath: string | undefined, options: Options): Promise<void> {
  return session(options, async (log) => {
    const read = loadGrammar(path, options, log);
    const run = read && (await lex(read, readInput(inputPath, options, log), options, log));
    if (!run) return;
    for (const { message, start, end } of run.lexed.errors)
      log.error("parse-error", spanOf(run.input, start, end), message);
    const { explain = false } = options;
    await show(run.grammar, options, {
      json: () => tokensJson(run, explain),
      document: () => tokensDocument(run, explain),
    });
  });
}

async function lex(
  { grammar, lexSpec }: ReadGrammar,
  input: Source,
  options: Options,
  log: Log,
): Promise<LexerRun | undefined> {
  if (grammar.notation === "textbook") return textbookRun(grammar, input);
  if (!lexSpec) requireSpellings(grammar);
  const lexer = buildLexer(grammar, lexSpec, log, options.maxStates);
  const lexed = lexer && (await runLexer(grammar, lexer, input, options, log));
  return lexed && { grammar, lexer, input, lexed };
}

function requireSpellings(grammar: Grammar): void {
  const token = unspelledToken(grammar);
  if (token === undefined) return;
  const { name, span } = grammar.symbols[token]!;
  const hint = "write a lexer between %lex and /lex, or name a file with --lexer";
  throw new Refusal("no-lexer", span, `the grammar has no lexer, and nothing says what text ${name} matches`, hint);
}
