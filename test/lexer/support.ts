import { Log } from "../../src/diagnostics/log.js";
import { readGrammar } from "../../src/grammar/index.js";
import { buildLexer } from "../../src/lexer/index.js";
import { step } from "../../src/lexer/matches.js";
import { summaries } from "../support/grammar.js";

export const raw = String.raw;

/** A grammar that takes any one of the tokens. The specification begins on line 3. */
export function withLexer(spec, tokens = "T", declarations = "") {
  const all = tokens.split(" ");
  const named = all.filter((token) => /^\w/.test(token));
  const head = `${named.length > 0 ? `%token ${named.join(" ")}` : ""} ${declarations}`;
  return `${head}\n%lex\n${spec}\n/lex\n%%\nany : ${all.join(" | ")} ;\n`;
}

export function build(text, { lexerText = undefined, maxStates = undefined } = {}) {
  const log = new Log();
  const read = readGrammar({ file: "test.y", text }, log, lexerText && { file: "test.l", text: lexerText });
  const lexer = read && buildLexer(read.grammar, read.lexSpec, log, maxStates);
  return { ...read, lexer, problems: summaries(log), hints: log.problems.map(({ hint }) => hint) };
}

/** Where the automaton is after each character, from a state on. */
export function statesOver(dfa, start, characters) {
  let state = start;
  return [...characters].map((character) => (state = step(dfa, state, character.codePointAt(0))));
}

/** A test of whether a pattern matches the whole of a text. */
export function matcherOf(pattern, definitions = "") {
  const { lexer, problems } = build(withLexer(`${definitions}\n%%\n${pattern} return T;`));
  if (!lexer) throw new Error(problems.join("\n"));
  return (text) => lexer.dfa.accept[statesOver(lexer.dfa, lexer.conditions[0].start, text).at(-1)] === 0;
}
