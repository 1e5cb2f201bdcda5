import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { EXPR } from "./support.js";

const SUMS = `%token N
%left '+'
%lex
%%
" "     ;
[0-9]+  { return N; }
/lex
%%
e : e '+' e { throw new Error("a parser action ran"); } | N ;
`;

function course() {
  const { tsyacc } = workspace({
    "expr.txt": EXPR,
    "sums.y": SUMS,
    "odd.txt": "__proto__ -> constructor __proto__ | ε",
  });
  const json = (...args) => {
    const { status, stdout } = tsyacc(...args, "--format", "json");
    return { status, ...JSON.parse(stdout) };
  };
  return { tsyacc, json };
}

test("report gives the textbook's table", () => {
  const { states, ...rest } = course().json("report", "expr.txt", "--method", "slr");
  expect(rest).toMatchObject({ status: 0, formatVersion: 1, conflicts: { shiftReduce: 0, reduceReduce: 0 } });
  expect([states.length, states[0], states[1].actions]).toEqual([
    12,
    { actions: { "(": "s4", id: "s5" }, gotos: { E: 1, T: 2, F: 3 } },
    { "+": "s6", $end: "acc" },
  ]);
});

test("any name is a key of the JSON", () => {
  const { first } = course().json("report", "odd.txt", "--method", "ll1");
  expect(Object.entries(first)).toEqual([["__proto__", ["constructor"]]]);
});

test("trace runs the lexer's actions and no others, or takes token types", () => {
  const { json } = course();
  expect(json("trace", "sums.y", "-e", "1 + 22 + 3")).toMatchObject({
    status: 0,
    accepted: true,
    applied: [2, 2, 1, 2, 1],
  });
  expect(json("trace", "sums.y", "--tokens", "-e", "N + +")).toMatchObject({ status: 1, errorAt: 2, expected: ["N"] });
  expect(json("trace", "sums.y", "-e", "1 + ? 2")).toMatchObject({ status: 1, accepted: false, errorAt: 2 });
});

test("the lexer's DFA in the JSON takes a number to its rule", () => {
  const { rules, states } = course().json("report", "sums.y", "--lexer-dfa");
  const step = (state, digit) =>
    state.moves.find(({ ranges }) => ranges.some(([first, last]) => first <= digit && digit <= last));
  const last = [..."409"].reduce((state, digit) => states[step(state, digit.codePointAt(0)).target], states[0]);
  expect(rules[last.accepts].pattern).toBe("[0-9]+");
});

test("transforms run in the order given", () => {
  const { tsyacc } = course();
  expect(tsyacc("transform", "expr.txt", "--remove-epsilon", "--remove-left-recursion").stdout).toMatch(
    /^E' -> \+ T E' \| ε$/m,
  );
  expect(tsyacc("transform", "expr.txt", "--remove-left-recursion", "--remove-epsilon").stdout).toMatch(
    /^E' -> \+ T E' \| \+ T$/m,
  );
});

test.each([
  ["transform expr.txt", 2, "name a transform"],
  ["report expr.txt --method ll1 --format svg", 2, "no automaton to draw"],
  ["report expr.txt --lexer-dfa", 1, "no lexer"],
  ["report odd.txt --method operator", 1, "not an operator grammar"],
  ["trace expr.txt -e id --method backtrack", 1, "E is left-recursive"],
])("%s exits with %i", (call, status, message) => {
  expect(course().tsyacc(...call.split(" "))).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
