import { describe, expect, test } from "vitest";
import { transformJson, transformText } from "../../src/render/views/transform.js";
import { transform } from "../../src/textbook/transform/index.js";
import { grammarOf, problemsOf } from "../support/grammar.js";
import { EXPR, forGrammars, language, textbookSets } from "./support.js";

const squeezed = (text, ...names) => transform(grammarOf(text), names).text.replace(/ +/g, " ").trim();

const rulesOf = ({ rules, symbols }) =>
  rules.slice(1).map(({ lhs, rhs }) => ({ lhs: symbols[lhs].name, rhs: rhs.map((symbol) => symbols[symbol].name) }));

function isLeftRecursive(rules) {
  const { first } = textbookSets(rules);
  const corners = (name) =>
    rules.flatMap(({ lhs, rhs }) =>
      lhs === name ? rhs.filter((_, i) => rhs.slice(0, i).every((s) => first.get(s)?.has("ε"))) : [],
    );
  return [...first.keys()].some((name) => {
    const reached = new Set(corners(name));
    for (const symbol of reached) for (const next of corners(symbol)) reached.add(next);
    return reached.has(name);
  });
}

const isEmptyOnlyAtStart = (rules, start) =>
  rules.every(({ lhs, rhs }) => rhs.length > 0 || (lhs === start && rules.every((rule) => !rule.rhs.includes(start))));

const PROMISES = {
  "remove-left-recursion": (rules) => !isLeftRecursive(rules),
  "left-factor": (rules) => new Set(rules.map(({ lhs, rhs }) => `${lhs} ${rhs[0]}`)).size === rules.length,
  "remove-epsilon": isEmptyOnlyAtStart,
  "remove-useless": (rules, start, text) => !problemsOf(text).some((problem) => problem.includes("useless")),
  "to-operator": (rules, start) => {
    const names = new Set(rules.map(({ lhs }) => lhs));
    return (
      isEmptyOnlyAtStart(rules, start) &&
      rules.every(({ rhs }) => !rhs.some((s, i) => names.has(s) && names.has(rhs[i + 1])))
    );
  },
};

describe("on random grammars", () => {
  test.each([...Object.keys(PROMISES).map((name) => [[name]]), [["remove-left-recursion", "left-factor"]]])(
    "%j keeps the sentences and its promise, and can be read back",
    (names) => {
      forGrammars(150, (grammar, before) => {
        const result = transform(grammar, names);
        const { start, rules } = transformJson(result, false);
        expect(language(rules, start, 4)).toEqual(language(before, "S", 4));
        for (const name of names) expect(PROMISES[name](rules, start, result.text)).toBe(true);
        expect(rulesOf(grammarOf(transformText(result, true)))).toEqual(rules);
      });
    },
  );
});

describe("the textbook's answers", () => {
  test("immediate left recursion", () => {
    expect(squeezed(EXPR, "remove-left-recursion")).toBe(
      "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id",
    );
  });

  test("indirect left recursion keeps a harmless ε-rule", () => {
    expect(squeezed("S -> A a | b\nA -> A c | S d | ε", "remove-left-recursion")).toBe(
      "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε",
    );
  });

  test("left factoring", () => {
    expect(squeezed("S -> i E t S | i E t S e S | a\nE -> b", "left-factor")).toBe(
      "S -> i E t S S' | a\nS' -> e S | ε\nE -> b",
    );
  });

  test("substitution to an operator grammar", () => {
    expect(squeezed("E -> E A E | id\nA -> + | *", "to-operator")).toBe("E -> E + E | E * E | id");
  });

  test("barren symbols go before unreachable ones", () => {
    expect(squeezed("S -> A B | a\nA -> b\nB -> B c", "remove-useless")).toBe("S -> a");
  });
});

test("an operator grammar keeps ε, and says so", () => {
  expect(transform(grammarOf("S -> a S | ε"), ["to-operator"]).remarks).toEqual([expect.stringContaining("has ε")]);
});

test("a new name never takes one of the user's", () => {
  expect(squeezed("%token A'\nA -> A A' | b", "remove-left-recursion")).toContain("A'' -> A' A'' | ε");
  expect(squeezed("<a list> ::= <a list> x | x", "remove-left-recursion")).toContain("<a list'> -> x <a list'> | ε");
});

test("a Yacc grammar's odd symbols can be read back", () => {
  const yacc = `%token eps aS\n%%\nS : S '|' "else if" { f(); } ' ' | list(eps, "//") '\\'' aS* '’' " a" '\\\\' ;`;
  const result = transform(grammarOf(yacc), ["remove-left-recursion"]);
  expect(problemsOf(result.text)).toEqual([]);
  expect(rulesOf(grammarOf(result.text))).toEqual(transformJson(result, false).rules);
});

test("a result that would blow up stops at the limit", () => {
  const names = Array.from({ length: 40 }, (_, i) => `N${i}`);
  const text = [`S -> ${names.join(" ")}`, ...names.map((name) => `${name} -> x | ε`)].join("\n");
  expect(() => squeezed(text, "remove-epsilon")).toThrow(
    /rewriting S would take the grammar past the limit of 500,000/,
  );
});
