/** What a module emitted with `probe` exports, for the commands that show the lexer at work. */
import type { SymbolId } from "../grammar/grammar.js";

export interface Match {
  /** An index into `Lexer.rules`. */
  readonly rule: number;
  /** An index into `Lexer.conditions`. */
  readonly condition: number;
  readonly start: number;
  /** Of the whole match, before trailing context or `yyless` gave any back. */
  readonly end: number;
}

export interface Lexeme {
  readonly token: SymbolId;
  readonly value: unknown;
  readonly start: number;
  readonly end: number;
  /** The index of the match that gave it. */
  readonly match: number;
}

export interface Lexed {
  /** Skipped text too. */
  readonly matches: readonly Match[];
  /** Without the end marker. */
  readonly tokens: readonly Lexeme[];
  /** Characters that no rule matches, which are skipped, and calls of `yyerror`. A message has no line and column. */
  readonly errors: readonly { readonly message: string; readonly start: number; readonly end: number }[];
}

export interface ProbeModule {
  /** Runs the lexer alone. An exception of an action passes through. */
  yyprobe(text: string, ...params: unknown[]): Lexed;
}
