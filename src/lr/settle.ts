/** One cell of the table at a time: which moves meet there, and which of them Yacc keeps. */
import { add, emptySet, has, members } from "../grammar/bit-set.js";
import { END, precedenceOfRule, type Grammar, type RuleId, type SymbolId } from "../grammar/grammar.js";
import type { Decision, Ruling, State } from "./automaton.js";
import { targetOf } from "./moves.js";

/** The moves that meet on one token. Accepting counts as a shift. */
export type Contest = Pick<Decision, "token" | "shift" | "rules">;

export interface Outcome extends Pick<Decision, "rulings" | "conflict"> {
  readonly winner: "shift" | "error" | RuleId | undefined;
}

/** The cells of a state that have several moves, by token. */
export function contestsIn(grammar: Grammar, state: State): Contest[] {
  const { symbols, reductions, accepts } = state;
  const shifts = accepts || (symbols.length > 0 && symbols[0]! < grammar.terminalCount);
  if (reductions.length < (shifts ? 1 : 2)) return [];
  const taken = emptySet(grammar.terminalCount);
  const contested = emptySet(grammar.terminalCount);
  if (accepts) add(taken, END);
  for (let i = 0; i < symbols.length && symbols[i]! < grammar.terminalCount; i++) add(taken, symbols[i]!);
  for (const { lookaheads } of reductions) {
    for (let word = 0; word < taken.length; word++) {
      contested[word]! |= taken[word]! & lookaheads[word]!;
      taken[word]! |= lookaheads[word]!;
    }
  }
  return members(contested).map((token) => ({
    token,
    shift: (accepts && token === END) || targetOf(state, token) !== undefined,
    rules: reductions.filter(({ lookaheads }) => has(lookaheads, token)).map(({ rule }) => rule),
  }));
}

function rulingOn(grammar: Grammar, rule: RuleId, token: SymbolId): Ruling | undefined {
  const ofRule = precedenceOfRule(grammar, rule);
  const ofToken = grammar.symbols[token]!.precedence;
  if (!ofRule || !ofToken) return undefined;
  if (ofToken.level > ofRule.level) return { rule, winner: "shift", reason: "higher-token" };
  if (ofToken.level < ofRule.level) return { rule, winner: "reduce", reason: "higher-rule" };
  const reason = ofToken.associativity;
  if (reason === "precedence") return undefined;
  return { rule, winner: reason === "left" ? "reduce" : reason === "right" ? "shift" : "error", reason };
}

/** Reductions meet the shift in rule order, and a shift that one has removed is gone for the next. */
export function settle(grammar: Grammar, contest: Contest): Outcome {
  const rulings: Ruling[] = [];
  const rules: RuleId[] = [];
  let { shift } = contest;
  let error = false;
  for (const rule of contest.rules) {
    const ruling = shift ? rulingOn(grammar, rule, contest.token) : undefined;
    if (!ruling || ruling.winner === "reduce") rules.push(rule);
    if (!ruling) continue;
    rulings.push(ruling);
    shift = ruling.winner === "shift";
    error = ruling.winner === "error";
  }
  const conflict = rules.length + Number(shift) > 1 ? { shift, rules } : undefined;
  return { rulings, conflict, winner: error ? "error" : shift ? "shift" : rules[0] };
}
