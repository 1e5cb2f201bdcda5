/** Tries a fix: reads the changed text as a grammar, builds its tables, and compares their conflicts with the old. */
import { Log } from "../../diagnostics/log.js";
import { nameOf, ruleText, type Grammar, type SymbolId } from "../../grammar/grammar.js";
import { readGrammar } from "../../grammar/index.js";
import type { Decision, LrMethod, Tables } from "../../lr/automaton.js";
import { unreducibleRules } from "../../lr/check.js";
import { buildTables } from "../../lr/index.js";
import { asWritten } from "../../lr/reason.js";
import type { Choice, Clash } from "../clash.js";
import type { Proposal } from "./editor.js";
import { applyEdits } from "./edits.js";

export interface Candidate extends Proposal {
  readonly kind: "method" | "operators" | "shift" | "lists" | "delay" | "inline" | "optional" | "remove" | "redundant";
  /** The method to build with from now on, if that is the fix. */
  readonly method?: LrMethod | undefined;
}

/** Names moves in words, which stay the same when states and rules are renumbered. */
const keyOf = (grammar: Grammar, token: SymbolId, choices: readonly Choice[]): string =>
  [nameOf(grammar, token), ...choices.map((choice) => (choice === "shift" ? choice : ruleText(grammar, choice)))].join(
    "\n",
  );

const choicesOf = ({ shift, rules }: Pick<Decision, "shift" | "rules">): Choice[] => [
  ...(shift ? ["shift" as const] : []),
  ...rules,
];

/** Of a cell's moves only so many are paired with all the others, or a huge cell would take quadratic time. */
const MAX_RIVALS = 10;

/** What must not get worse. */
class Survey {
  readonly tables: Tables;
  readonly grammar: Grammar;
  readonly conflicts = new Set<string>();
  readonly winners = new Map<string, string>();
  readonly deadRules: number;
  readonly rulings: number;

  constructor(tables: Tables) {
    const grammar = (this.grammar = asWritten(tables.grammar));
    this.tables = tables;
    this.deadRules = unreducibleRules(tables).length + grammar.rules.filter(({ useless }) => useless).length;
    this.rulings = tables.decisions.reduce((sum, { rulings }) => sum + rulings.length, 0);
    for (const decision of tables.decisions) {
      const { token, conflict, chosen } = decision;
      this.winners.set(this.cellOf(decision), chosen.kind === "reduce" ? ruleText(grammar, chosen.rule) : chosen.kind);
      const choices = conflict ? choicesOf(conflict) : [];
      choices.slice(0, MAX_RIVALS).forEach((first, i) => {
        for (const second of choices.slice(i + 1)) this.conflicts.add(keyOf(grammar, token, [first, second]));
      });
    }
  }

  cellOf(decision: Decision): string {
    return keyOf(this.grammar, decision.token, choicesOf(decision));
  }
}

export class Verifier {
  private readonly before: Survey;
  private readonly maxStates: number | undefined;

  constructor(tables: Tables, maxStates?: number) {
    this.before = new Survey(tables);
    this.maxStates = maxStates;
  }

  /** The new tables, if the clashes are gone from them, none is new, and every other cell goes as it did. */
  verify(
    clashes: readonly Clash[],
    { edits, kind, method = this.before.tables.method }: Candidate,
  ): Tables | undefined {
    const { before } = this;
    if (edits.some((edit, i) => i > 0 && edit.start < edits[i - 1]!.end)) return undefined;
    const { file, text } = before.grammar.source;
    const log = new Log();
    const grammar = readGrammar({ file, text: applyEdits(text, edits) }, log)?.grammar;
    const tables = grammar && log.attempt(() => buildTables(grammar, method, this.maxStates));
    if (!tables) return undefined;
    const after = new Survey(tables);
    const targets = new Set(clashes.map(({ decision, choices }) => keyOf(before.grammar, decision.token, choices)));
    const cells = new Set(clashes.map(({ decision }) => before.cellOf(decision)));
    // A stronger method may copy the other conflicts into the states that it splits.
    const total = ({ conflicts }: Tables): number => conflicts.shiftReduce + conflicts.reduceReduce;
    const sound =
      (method !== before.tables.method || total(tables) < total(before.tables)) &&
      // Precedence must not be what hides a conflict after a rewrite: that could lose sentences.
      (after.rulings <= before.rulings || !["inline", "optional", "delay", "lists", "redundant"].includes(kind)) &&
      after.deadRules <= before.deadRules &&
      [...after.conflicts].every((key) => before.conflicts.has(key) && !targets.has(key)) &&
      [...after.winners].every(([cell, winner]) => cells.has(cell) || (before.winners.get(cell) ?? winner) === winner);
    return sound ? tables : undefined;
  }
}
