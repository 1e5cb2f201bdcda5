/**
 * What the generator writes for each grammar, declared here so that the templates beside this file compile as they
 * stand. A module gets only the declarations that it uses, and only those `#if` blocks whose feature it has.
 */
import type { YYRun } from "./run.js";

export interface Values {
  first: unknown;
  other: unknown;
}
export type YYStart = "first" | "other";
export type YYFirstStart = "first";
export interface YYTokenValues {
  NUMBER: number;
  "+": string;
}
/** The tokens whose type is declared. */
export type YYTyped = "NUMBER";
export type YYCondition = "INITIAL" | "STRING";
/** In a signature, `yyparams: YYParams` becomes the `%param`s, one by one. */
export type YYParams = [unknown];

/** By token. Token 0 is the end of input, and token 1 is `error`. */
export const yytypes: readonly string[];
export const yylabels: readonly string[];
/** Which to name where too many are expected: classes of text (0), then other tokens (1), and no operators (2). */
export const yyranks: Int32Array;
export const yyTOKENS: number;
/** The texts of the tokens whose type is not their text. */
export const yytexts: readonly (readonly [string, number])[];
/** State `i` starts a parse of `yystarts[i]`. */
export const yystarts: readonly string[];

/*
 * The parser's tables. An action is a state to shift to if positive, an error if 0, and else minus a rule. The rows of
 * actions and the columns of gotos are packed into one comb of pairs. Entry `key` of the vector at `base` is the second
 * of pair `base + key` if its first is `key`, and else the vector's default.
 */
export const yycomb: Int32Array;
/** By state. With a base of 0 it takes its default without reading a token. */
export const yybases: Int32Array;
export const yydefaults: Int32Array;
/** By rule: its length less one, and the gotos of its left side. */
export const yypops: Int32Array;
export const yygotoBases: Int32Array;
export const yygotoDefaults: Int32Array;
/** The rules below this one leave the value as it is. */
export const yyFIRST_ACTION: number;
/** The value of a rule whose symbols begin at slot `top`. The last one's value is `last`. */
export function yyreduce(yy: YYRun, rule: number, stack: unknown[], top: number, last: unknown): unknown;

/*
 * The lexer's tables. A state is the offset of its row in `yymoves`, and 0 is no state. Column 0 holds the state's
 * match, column 1 the state itself, column 2 (with `$`) its match at the end of the text, and the rest its moves.
 * A match is 0 for none, 1 to skip, a token, `yyTOKENS` more for a token whose text is needed, or else an action.
 */
export const yymoves: Int32Array;
/** The column of each ASCII character, and of each range of code points from `yybounds[i]`. */
export const yyascii: Int32Array;
export const yybounds: Int32Array;
export const yycolumns: Int32Array;
export const yyINITIAL: number;
/** The states from this one on have no moves, so the scanner need not read on to see that. */
export const yyFINAL: number;
/** By condition: its name, its start state, that at the start of a line, and the match of its `<<EOF>>` rule. */
export const yyconditions: readonly string[];
export const yyfirstStates: Int32Array;
export const yylineStates: Int32Array;
export const yyendMatches: Int32Array;
/** Runs the action of a match that began at `start`, and gives its token or `yyNONE`. */
export function yyact(yy: YYRun, match: number, start: number): number;
/** The same, for a lexer that has variables of its own in each parse. */
export function yyactions(yy: YYRun): typeof yyact;
