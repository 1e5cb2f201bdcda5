/** Nullable, FIRST and FOLLOW, each by symbol. FIRST and FOLLOW hold terminals, and never ε. */
import { add, addAll, emptySet, emptySets, type BitSet } from "./bit-set.js";
import { digraph } from "./digraph.js";
import { END, isTerminal, type Grammar, type Rule, type SymbolId } from "./grammar.js";

type Production = Pick<Rule, "lhs" | "rhs">;

/** Which symbols derive a string of `base` symbols alone, in linear time. */
export function deriving(rules: readonly Production[], base: readonly boolean[]): boolean[] {
  const derives = [...base];
  const uses = base.map((): number[] => []);
  const ready: number[] = [];
  const missing = rules.map(({ rhs }, rule) => {
    let count = 0;
    for (const symbol of rhs) if (!base[symbol] && uses[symbol]!.push(rule)) count++;
    if (count === 0) ready.push(rule);
    return count;
  });
  for (const rule of ready) {
    const { lhs } = rules[rule]!;
    if (derives[lhs]) continue;
    derives[lhs] = true;
    for (const user of uses[lhs]!) if (--missing[user]! === 0) ready.push(user);
  }
  return derives;
}

export const usefulRules = (grammar: Grammar): Rule[] => grammar.rules.filter(({ useless }) => !useless);

export function nullableSymbols(grammar: Grammar, rules: readonly Production[] = usefulRules(grammar)): boolean[] {
  return deriving(rules, new Array<boolean>(grammar.symbols.length).fill(false));
}

export interface FirstSets {
  readonly nullable: readonly boolean[];
  readonly first: readonly BitSet[];
}

export interface Sets extends FirstSets {
  readonly follow: readonly BitSet[];
}

export function firstSets(grammar: Grammar, rules: readonly Production[] = usefulRules(grammar)): FirstSets {
  const nullable = nullableSymbols(grammar, rules);
  const first = emptySets(grammar.symbols.length, grammar.terminalCount);
  for (let token = 0; token < grammar.terminalCount; token++) add(first[token]!, token);
  const beginsWith = grammar.symbols.map((): SymbolId[] => []);
  for (const { lhs, rhs } of rules) {
    for (const symbol of rhs) {
      beginsWith[lhs]!.push(symbol);
      if (!nullable[symbol]) break;
    }
  }
  digraph(first, beginsWith);
  return { nullable, first };
}

export function allSets(grammar: Grammar, rules: readonly Production[] = usefulRules(grammar)): Sets {
  const { nullable, first } = firstSets(grammar, rules);
  const follow = emptySets(grammar.symbols.length, grammar.terminalCount);
  add(follow[grammar.terminalCount]!, END);
  const ends = grammar.symbols.map((): SymbolId[] => []);
  const rest = emptySet(grammar.terminalCount);
  for (const { lhs, rhs } of rules) {
    rest.fill(0);
    for (let i = rhs.length - 1, last = true; i >= 0; i--) {
      const symbol = rhs[i]!;
      if (!isTerminal(grammar, symbol)) {
        addAll(follow[symbol]!, rest);
        if (last) ends[symbol]!.push(lhs);
      }
      if (!nullable[symbol]) rest.fill(0);
      last &&= nullable[symbol]!;
      addAll(rest, first[symbol]!);
    }
  }
  digraph(follow, ends);
  return { nullable, first, follow };
}
