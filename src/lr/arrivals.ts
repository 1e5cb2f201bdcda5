/** Which gotos the parser can really take, and on what look-aheads: resolving conflicts can leave some that it never does. */
import { add, addAll, emptySet, has, isEmpty, remove, type BitSet } from "../grammar/bit-set.js";
import { END, ERROR, isTerminal, rulesBySymbol, type RuleId, type SymbolId } from "../grammar/grammar.js";
import type { ResolvedState, StateId, Tables } from "./automaton.js";
import { targetOf } from "./moves.js";

/** Real grammars settle in a few dozen rounds. Past this many, every goto is taken to be possible. */
const MAX_ROUNDS = 200;

/** A least fixed point over all the rules in all the states, so it is for when a loop is already suspected. */
export function arrivals({ grammar, states }: Tables): (state: StateId, symbol: SymbolId, token: SymbolId) => boolean {
  const rulesOf = rulesBySymbol(grammar);
  const none = emptySet(grammar.terminalCount);
  const any = none.map(() => -1);
  const end = none.slice();
  add(end, END);
  /** By state: the look-aheads with which it can be on top of the stack. */
  const entries = states.map((_, state) => (state < grammar.startRules.length ? any : none).slice());
  const gotos = states.map(() => new Map<SymbolId, BitSet>());
  let grew = true;

  const tokensReducing = (
    { symbols, errors, reductions, accepts, defaultReduction }: ResolvedState,
    rule: RuleId,
  ): BitSet => {
    const own = reductions.find((reduction) => reduction.rule === rule)!.lookaheads;
    if (rule !== defaultReduction) return own;
    const others = none.slice();
    for (const { lookaheads } of reductions) if (lookaheads !== own) addAll(others, lookaheads);
    for (const token of [...symbols, ...errors, ...(accepts ? [END] : [])])
      if (isTerminal(grammar, token)) add(others, token);
    remove(others, ERROR);
    return others.map((word) => ~word);
  };

  const follow = (from: StateId, rule: RuleId): void => {
    const { lhs, rhs } = grammar.rules[rule]!;
    let [state, tokens]: [StateId | undefined, BitSet] = [from, entries[from]!];
    for (const symbol of rhs) {
      if (!isTerminal(grammar, symbol)) tokens = gotos[state]!.get(symbol) ?? none;
      else tokens = symbol !== ERROR && !has(tokens, symbol) ? none : symbol === END ? end : any;
      state = targetOf(states[state]!, symbol);
      if (state === undefined || isEmpty(tokens)) return;
      grew = addAll(entries[state]!, tokens) || grew;
    }
    if (!gotos[from]!.has(lhs)) gotos[from]!.set(lhs, none.slice());
    const reduced = tokensReducing(states[state]!, rule).map((word, i) => word & tokens[i]!);
    grew = addAll(gotos[from]!.get(lhs)!, reduced) || grew;
    addAll(entries[targetOf(states[from]!, lhs)!]!, reduced);
  };

  for (let round = 0; grew; round++) {
    if (round === MAX_ROUNDS) return () => true;
    grew = false;
    states.forEach(({ symbols }, state) => {
      if (isEmpty(entries[state]!)) return;
      for (const symbol of symbols.toReversed()) for (const rule of rulesOf[symbol]!) follow(state, rule);
    });
  }
  return (state, symbol, token) => has(gotos[state]!.get(symbol) ?? none, token);
}
