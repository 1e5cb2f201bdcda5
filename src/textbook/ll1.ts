/** The predictive parsing table (Aho, Lam, Sethi and Ullman, algorithm 4.31). */
import { addAll, emptySet, members } from "../grammar/bit-set.js";
import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";
import type { FirstSets, Sets } from "../grammar/sets.js";
import { leftCorners, nonterminalsOf, terminalsOf, typedRules, typedSets } from "./symbols.js";

export interface Ll1Entry {
  readonly rule: RuleId;
  /** The token is in FIRST of the right side, or else that is nullable and the token is in FOLLOW of the left. */
  readonly through: "first" | "follow";
}

export interface Ll1Table {
  readonly method: "ll1";
  readonly grammar: Grammar;
  readonly sets: Sets;
  /** By nonterminal, then by token, in rule order. Empty cells are left out. */
  readonly cells: ReadonlyMap<SymbolId, ReadonlyMap<SymbolId, readonly Ll1Entry[]>>;
}

export interface Ll1Conflict {
  readonly nonterminal: SymbolId;
  readonly token: SymbolId;
  readonly entries: readonly Ll1Entry[];
}

export function firstOfString(
  grammar: Grammar,
  { nullable, first }: FirstSets,
  symbols: readonly SymbolId[],
): { tokens: SymbolId[]; nullable: boolean } {
  const set = emptySet(grammar.terminalCount);
  for (const symbol of leftCorners(symbols, (symbol) => nullable[symbol]!)) addAll(set, first[symbol]!);
  return { tokens: members(set), nullable: symbols.every((symbol) => nullable[symbol]) };
}

export function buildLl1(grammar: Grammar): Ll1Table {
  const sets = typedSets(grammar);
  const cells = new Map(nonterminalsOf(grammar).map((symbol) => [symbol, new Map<SymbolId, Ll1Entry[]>()]));
  for (const { id: rule, lhs, rhs } of typedRules(grammar)) {
    const row = cells.get(lhs)!;
    const enter = (tokens: readonly SymbolId[], entry: Ll1Entry): void => {
      for (const token of tokens) {
        const cell = row.get(token);
        if (!cell) row.set(token, [entry]);
        else if (cell.at(-1)!.rule !== rule) cell.push(entry);
      }
    };
    const { tokens, nullable } = firstOfString(grammar, sets, rhs);
    enter(tokens, { rule, through: "first" });
    if (nullable) enter(members(sets.follow[lhs]!), { rule, through: "follow" });
  }
  return { method: "ll1", grammar, sets, cells };
}

/** The cells with several rules, row by row. */
export function ll1Conflicts({ grammar, cells }: Ll1Table): Ll1Conflict[] {
  const terminals = terminalsOf(grammar);
  return [...cells].flatMap(([nonterminal, row]) =>
    terminals
      .filter((token) => (row.get(token)?.length ?? 0) > 1)
      .map((token) => ({ nonterminal, token, entries: row.get(token)! })),
  );
}
