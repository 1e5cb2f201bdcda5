/** What the parts of a finding share. */
import { positionAt } from "../../../diagnostics/source.js";
import type { Grammar, RuleId, SymbolId } from "../../../grammar/grammar.js";
import type { Inline, Phrase } from "../../document.js";
import { joined, type Notation } from "../notation.js";

export interface Account {
  readonly title: string;
  readonly cause: Phrase[];
  /** For when no fix has been found. */
  readonly advice: Phrase[];
}

const MAX_NAMES = 8;

/** `a, b and 5 more` */
export function someOf(notation: Notation, symbols: readonly SymbolId[], conjunction = "and"): Inline[] {
  const all = [...new Set(symbols)].sort((a, b) => a - b);
  const shown = (all.length > MAX_NAMES ? all.slice(0, MAX_NAMES - 1) : all).map(notation.symbol);
  const more = shown.length < all.length ? [`${all.length - shown.length} more`] : [];
  return joined([...shown, ...more], ", ", ` ${conjunction} `);
}

export const lhsOf = (grammar: Grammar, rule: RuleId): SymbolId => grammar.rules[rule]!.lhs;

export const AMBIGUOUS = "The grammar is ambiguous";

export const lineOf = ({ source, rules }: Grammar, rule: RuleId): string =>
  `line ${positionAt(source, rules[rule]!.span.start).line}`;
