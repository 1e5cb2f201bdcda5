import { describe, expect, test } from "vitest";
import { leavesOf } from "../../src/explain/derivation.js";
import { nameOf } from "../../src/grammar/grammar.js";
import { renderJson } from "../../src/render/json.js";
import { reportJson } from "../../src/render/views/report-json.js";
import { analyse } from "../../src/textbook/analysis.js";
import { classify, verdictsOf } from "../../src/textbook/classify.js";
import { functionValues, relationsOf } from "../../src/textbook/operator.js";
import { firstSteps, followSteps, nullableSteps } from "../../src/textbook/set-steps.js";
import { typedSets } from "../../src/textbook/symbols.js";
import { grammarOf } from "../support/grammar.js";
import { EXPR, forGrammars, textbookSets } from "./support.js";

const jsonOf = (grammar, method) => JSON.parse(renderJson(reportJson(analyse(grammar, method))));
const sorted = (entries) =>
  Object.fromEntries([...entries].map(([name, set]) => [name, [...set].filter((token) => token !== "ε").sort()]));
const classesOf = (grammar, maxStates) =>
  Object.entries(verdictsOf(grammar, maxStates)).flatMap(([name, { witness }]) => (witness ? [] : [name]));

describe("on random grammars", () => {
  test("the sets, their steps and the LL(1) table follow the definitions, useless rules included", () => {
    forGrammars(300, (grammar, rules) => {
      const { first, follow, firstOf } = textbookSets(rules);
      const json = jsonOf(grammar, "ll1");
      const nullable = [...first.keys()].filter((name) => first.get(name).has("ε")).sort();
      expect([sorted(Object.entries(json.first)), sorted(Object.entries(json.follow))]).toEqual([
        sorted(first),
        sorted(follow),
      ]);
      expect(json.nullable.sort()).toEqual(nullable);

      const name = (symbol) => nameOf(grammar, symbol);
      const gained = (steps) =>
        sorted(
          [...first.keys()].map((lhs) => [
            lhs,
            steps.flatMap(({ owner, added }) => (name(owner) === lhs ? added.map(name) : [])),
          ]),
        );
      const sets = typedSets(grammar);
      expect([gained(firstSteps(grammar, sets)), gained(followSteps(grammar, sets))]).toEqual([
        sorted(first),
        sorted(follow),
      ]);
      expect(
        nullableSteps(grammar)
          .map((rule) => name(grammar.rules[rule].lhs))
          .sort(),
      ).toEqual(nullable);

      const table = { S: {}, A: {}, B: {} };
      rules.forEach(({ lhs, rhs }, i) => {
        for (const token of new Set(firstOf(rhs).flatMap((t) => (t === "ε" ? [...follow.get(lhs)] : [t]))))
          (table[lhs][token] ??= []).push(i + 1);
      });
      expect(json.table).toEqual(table);
    });
  });

  test("LL(1) implies LR(1), and LR(0) implies SLR(1) implies LALR(1) implies LR(1)", () => {
    forGrammars(300, (grammar) => {
      const classes = classesOf(grammar);
      for (const [smaller, larger] of [
        ["ll1", "lr1"],
        ["lr0", "slr"],
        ["slr", "lalr"],
        ["lalr", "lr1"],
      ]) {
        if (classes.includes(smaller)) expect(classes).toContain(larger);
      }
    });
  });

  test("precedence functions agree with every relation", () => {
    let checked = 0;
    forGrammars(600, (grammar) => {
      const { functions, cells } = analyse(grammar, "operator");
      if (!functions?.values) return;
      const [f, g] = ["f", "g"].map((side) => functionValues(functions, side));
      for (const { left, right, kept } of relationsOf(cells))
        expect("<=>"[Math.sign(f.get(left) - g.get(right)) + 1]).toBe(kept[0]);
      checked++;
    });
    expect(checked).toBeGreaterThan(20);
  });
});

test("the relations and functions of + and * are the Dragon Book's", () => {
  expect(jsonOf(grammarOf("%left +\n%left *\nE -> E + E | E * E | id"), "operator")).toMatchObject({
    relations: { "+": { "+": ">", "*": "<", id: "<", $end: ">" }, $end: { "+": "<" } },
    functions: { f: { "+": 2, "*": 4, id: 4, $end: 0 }, g: { "+": 1, "*": 3, id: 5, $end: 0 } },
  });
});

test("a cycle forbids precedence functions", () => {
  const { functions } = analyse(grammarOf("S -> a a | b b | b a x | A b\nA -> y a"), "operator");
  expect(functions).toMatchObject({ cycle: [expect.any(Number), expect.any(Number)] });
});

test.each([
  [EXPR, "slr lalr lr1 operatorGrammar operatorPrecedence"],
  ["S -> L = R | R\nL -> * R | id\nR -> L", "lalr lr1 operatorGrammar operatorPrecedence"],
  ["S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", "lr1 operatorGrammar operatorPrecedence"],
  ["S -> a S | b", "ll1 lr0 slr lalr lr1 operatorGrammar operatorPrecedence rightLinear"],
  ["S -> S a | ε", "lr0 slr lalr lr1 leftLinear"],
  ["%left +\nE -> E + E | id", "operatorGrammar"],
])("%j is in %s", (text, classes) => {
  expect(classesOf(grammarOf(text)).join(" ")).toBe(classes);
});

test("LR(1) is decided even where its states are too many to count", () => {
  const verdicts = verdictsOf(grammarOf(EXPR), 15);
  expect([verdicts.lalr.states, verdicts.lr1.states, verdicts.lr1.witness]).toEqual([12, undefined, undefined]);
});

test("an ambiguous grammar gets a sentence with two trees", () => {
  const { sentence, trees } = classify(grammarOf("S -> i S | i S e S | a")).ambiguity;
  expect(trees.map(leavesOf)).toEqual([sentence, sentence]);
  expect(trees[0]).not.toEqual(trees[1]);
});

test("classify answers where the search for an ambiguity could go on for ever", () => {
  const { verdicts } = classify(grammarOf("S -> c a | c c A\nA -> c | b c B\nB -> ε | B c S | c b c"));
  expect([verdicts.ll1.witness.kind, verdicts.lr1.witness.kind]).toEqual(["ll1", "lr"]);
});
