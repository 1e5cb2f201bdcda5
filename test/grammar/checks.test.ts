import { expect, test } from "vitest";
import { members } from "../../src/grammar/bit-set.js";
import { nameOf } from "../../src/grammar/grammar.js";
import { allSets } from "../../src/grammar/sets.js";
import { grammarOf, problemsOf } from "../support/grammar.js";
import { times } from "../support/random-grammar.js";

test.each([
  [
    "%%\nsum : term '+' trem trem ;\nterm : 'x' ;",
    "2:16: error: trem is not a token and has no rules; did you mean term?",
  ],
  [
    "%token NUMBER\n%%\ns : number | NUMBER ;",
    "3:5: error: number is not a token and has no rules; did you mean NUMBER?",
  ],
  ["%token a\n%%\ns : a ;\na : 'x' ;", "4:1: error: a is a token, so it cannot have rules"],
  ["%start t\n%%\ns : 'a' ;", "1:8: error: the start symbol t has no rules"],
  ["%%\ns : s 'a' ;", "2:1: error: the start symbol s derives no sentence"],
  ["%left 'a'\n%right 'a'\n%%\ns : 'a' ;", "2:8: error: 'a' already has a precedence, from line 1"],
  ["%type <a> s\n%type <b> s\n%%\ns : 'a' ;", "2:11: error: s already has the type <a>"],
  ['%token A "x" B "x"\n%%\ns : A B ;', '1:16: warning: "x" is already the alias of A'],
  ["%%\ns : 'a' %prec s ;", "2:15: error: %prec takes a token, and s has rules"],
  ["%%\ns : 'a' { f($2); } 'b' ;", "2:13: error: $2 is out of range: the action has 1 symbol before it"],
  ["%%\ne : e '+' e { f($e); } | 'n' ;", "2:17: error: $e could be $$, $1 or $3"],
  ["%%\ns : 'a' { f($t); } t ;\nt : ;", "2:13: error: $t comes after this action"],
  ["%%\ns : 'a'[first] { f(@frist); } ;", "2:20: error: this rule has no symbol called frist; did you mean @first?"],
  ["%%\ns : list('a') ;", "2:5: error: list takes 2 arguments, not 1"],
  ["%%\ns : t('a') ;\nt : 'b' ;", "2:5: error: t takes no arguments"],
  ["%%\ns : piar('a') ;\npair(x) : x x ;", "2:5: error: no rule with parameters is called piar; did you mean pair?"],
  ["%%\ns : pair ;\npair(x) : x x ;", "2:5: error: pair takes arguments"],
  ["%%\npair(x) : x x ;", "2:1: error: the start symbol pair takes parameters"],
  ["%%\ns : f('a') ;\nf(x) : x | f(x+) ;", "error: these arguments keep growing"],
  ["%%\ns : f('a') ;\nf(x) : x | f((x x)) ;", "error: these arguments keep growing"],
  ["%%\ns : f('a') ;\nf(x) : x | f(x+) | f(x*) ;", "error: these arguments keep growing"],
  [
    "%%\ns : 'a' ;\nlost : 'a'* ;",
    "3:1: warning: lost is useless: it cannot be reached from the start symbol [useless-rule]",
  ],
  ["%token A\n%%\ns : 'a' ;", "1:8: warning: no rule uses the token A [unused-token]"],
  ["%type <t> ss\n%%\nsss : 'a' ;", "1:11: warning: ss is declared, but has no rules"],
  ["%%\ns : 'a' %prec NEG ;", "2:15: warning: NEG is not declared, so this %prec does nothing [useless-precedence]"],
])("%#: %j", (text, problem) => expect(problemsOf(text)).toEqual([expect.stringContaining(problem)]));

test("what derives no sentence goes first, then what only that reached", () => {
  const text = "%%\ns : 'a' | loop only ;\nloop : loop 'a' ;\nonly : 'a' ;";
  expect(grammarOf(text).rules.map(({ useless }) => useless)).toEqual([false, false, true, true, true]);
  expect(problemsOf(text)).toHaveLength(3);
});

test("a rule has the precedence of its last token, even if that has none", () => {
  const grammar = grammarOf("%left '+'\n%%\ne : e '+' 'n' e | e '+' e | 'n' %prec '+' | e e ;");
  const tokens = grammar.rules.slice(1).map(({ precedenceToken: token }) => token && nameOf(grammar, token));
  expect(tokens).toEqual(["'n'", "'+'", "'+'", undefined]);
});

test("the sets of a chain longer than the call stack", () => {
  const grammar = grammarOf(`%%\n${times(30_000, (i) => `n${i} : n${i + 1} ;`).join("\n")}\nn30000 : | 'a' n0 'b' ;`);
  const { nullable, first, follow } = allSets(grammar);
  const names = (set) => members(set).map((token) => nameOf(grammar, token));
  const start = grammar.terminalCount + 1;
  expect([nullable[start], names(first[start]), names(follow.at(-1))]).toEqual([true, ["'a'"], ["$end", "'b'"]]);
});
