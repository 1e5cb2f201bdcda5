/** The table of any method. */
import type { Grammar } from "../grammar/grammar.js";
import type { LrMethod, Tables } from "../lr/automaton.js";
import { buildTables } from "../lr/index.js";
import { buildLl1, type Ll1Table } from "./ll1.js";
import { buildOperatorTable, notOperatorGrammar, type OperatorTable } from "./operator.js";

export type TableMethod = LrMethod | "ll1" | "operator";

/** Plain data, told apart by `method`. */
export type Analysis = Tables | Ll1Table | OperatorTable;

/** With no method named, that of `%define lr.type`, else LALR. Throws a `Refusal` past a limit. */
export function analyse(
  grammar: Grammar,
  method: TableMethod = grammar.settings.method?.value ?? "lalr",
  maxStates?: number,
): Analysis {
  if (method === "ll1") return buildLl1(grammar);
  return method === "operator" ? buildOperatorTable(grammar) : buildTables(grammar, method, maxStates);
}

/** Throws a `Refusal` if the method cannot parse with such a grammar at all. */
export function requireApplicable(analysis: Analysis): void {
  if (analysis.method === "operator" && analysis.violations.length > 0) throw notOperatorGrammar(analysis);
}
