import { Refusal } from "../diagnostics/log.js";
import { counted, grouped } from "../diagnostics/words.js";
import { nameOf, type Grammar } from "../grammar/grammar.js";
import type { Items, LrMethod } from "./automaton.js";

const WAYS_OUT: Partial<Record<LrMethod, string>> = {
  lr1: "use --method ielr, which parses the same with about as few states as lalr",
  ielr: "use --method lalr, or remove conflicts, since each can split states",
};

/** Blames the rule that is under way in the most of the states made so far. */
export function tooManyStates(
  { grammar, items }: { grammar: Grammar; items: Items },
  method: LrMethod,
  kernels: readonly Int32Array[],
  limit: number,
): Refusal {
  const counts = new Int32Array(grammar.rules.length);
  const countedIn = new Int32Array(grammar.rules.length).fill(-1);
  kernels.forEach((kernel, state) => {
    for (const item of kernel) {
      const rule = items.rule[item]!;
      if (countedIn[rule] !== state && !grammar.startRules.includes(rule)) counts[rule]!++;
      countedIn[rule] = state;
    }
  });
  const worst = counts.reduce((best, count, rule) => (count > counts[best]! ? rule : best), 1);
  const { lhs, span } = grammar.rules[worst]!;
  const parser = method === "lr1" ? "the canonical LR(1) parser" : "the parser";
  return new Refusal(
    "too-many-states",
    span,
    `${parser} needs more than ${counted(limit, "state")}; this rule of ${nameOf(grammar, lhs)} is in ${grouped(counts[worst]!)} of them`,
    `${WAYS_OUT[method] ?? "factor out what the alternatives here have in common"}; or raise the limit with --max-states`,
  );
}
