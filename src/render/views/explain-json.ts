/** The fields of `tsyacc explain --format json`. */
import { nameOf, type Grammar } from "../../grammar/grammar.js";
import { cached } from "../../explain/cached.js";
import type { Case } from "../../explain/cases.js";
import { kindOf } from "../../explain/clash.js";
import { fold, type Derivation } from "../../explain/derivation.js";
import type { Explanation, Finding } from "../../explain/index.js";
import type { Decision } from "../../lr/automaton.js";
import { reasonFor } from "../../lr/reason.js";
import { inputText } from "./findings/readings.js";
import { moveCode } from "./notation.js";
import { rulesJson } from "./report-json.js";

const treeJson = (grammar: Grammar, tree: Derivation): object =>
  fold<object>(tree, ({ symbol, rule }, children) => ({
    symbol: nameOf(grammar, symbol),
    rule,
    children: rule === undefined ? undefined : children,
  }));

/** A cell with three moves or more has several cases. One that is unresolved and real speaks for it. */
function speakerOf(cases: readonly Case[]): Case {
  const rank = ({ settled, cause }: Case): number =>
    Number(settled) * 3 + ["ambiguity", "unproven", "merge"].indexOf(cause);
  return cases.reduce((best, one) => (rank(one) < rank(best) ? one : best));
}

function findingJson({ separator }: Explanation, { classic, cases, example, fix }: Finding): object {
  const inputs = example.inputs.flatMap((input) => (input ? [inputText(input, separator)] : []));
  return {
    name: classic?.name,
    count: cases.length,
    inputs: [...new Set(inputs)],
    fix: fix && { summary: fix.summary, method: fix.method, edits: fix.edits },
  };
}

export function explainJson(explanation: Explanation): object {
  const { tables, cases, findings } = explanation;
  const { grammar } = tables;
  const findingOf = new Map(findings.flatMap((finding, i) => finding.cases.map((one) => [one, i])));
  const cells = new Map<Decision, Case[]>();
  for (const one of cases) cached(cells, one.decision, () => []).push(one);
  const conflicts = Array.from(cells, ([decision, own]) => {
    const speaker = speakerOf(own);
    return {
      state: decision.state,
      token: nameOf(grammar, decision.token),
      kind: kindOf(own[0]!),
      chosen: moveCode(decision.chosen),
      settled: speaker.settled || undefined,
      reason: reasonFor(tables, decision),
      cause: speaker.cause,
      finding: findingOf.get(speaker),
      derivations: speaker.derivations.map((tree) => treeJson(grammar, tree)),
    };
  });
  return {
    method: tables.method,
    rules: rulesJson(grammar),
    conflicts,
    findings: findings.map((finding) => findingJson(explanation, finding)),
  };
}
