/** The table of any method. */
import type { Grammar } from "../grammar/grammar.js";
import type { LrMethod, Tables } from "../lr/automaton.js";
import { buildTables } from "../lr/index.js";
import { buildLl1, type Ll1Table } from "./ll1.js";
import { buildOperatorTable, type OperatorTable } from "./operator.js";

export type TableMethod = LrMethod | "ll1" | "operator";

/** Plain data, told apart by `method`. */
export type Analysis = Tables | Ll1Table | OperatorTable;

/** Throws a `Refusal` past a limit. */
export function analyse(grammar: Grammar, method: TableMethod, maxStates?: number): Analysis {
  if (method === "ll1") return buildLl1(grammar);
  return method === "operator" ? buildOperatorTable(grammar) : buildTables(grammar, method, maxStates);
}
