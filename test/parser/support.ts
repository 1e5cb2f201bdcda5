import { expect } from "vitest";
import { codeOf, parserOf } from "../support/parser.js";
import { strictErrors } from "../support/strict.js";

/** A raw template in which ´ stands for a backtick, and § for the $ before a brace. */
export const y = (strings, ...parts) =>
  String.raw(strings, ...parts)
    .replaceAll("´", "`")
    .replaceAll("§", "$");

/** Declares ID for words and NUM for numbers, and skips space. */
export const LEX = y`%token ID
%token <number> NUM "number"
%lex
%%
\s+      ;
[a-z]+   return ID;
[0-9]+   { yylval = Number(yytext); return NUM; }
/lex
`;

/** The parser, whose module must also pass the strictest compiler, with a program that uses it. */
export function checked(grammar, program) {
  expect(strictErrors(codeOf(grammar), program)).toEqual([]);
  return parserOf(grammar);
}

export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
