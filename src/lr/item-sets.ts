import type { BitSet } from "../grammar/bit-set.js";
import type { Automaton, Item, State, StateId } from "./automaton.js";
import { closer } from "./items.js";
import { transitionIndex } from "./moves.js";

export interface StateItem {
  readonly item: Item;
  readonly kernel: boolean;
  /** As before conflicts were resolved. There are none under `lr0` and `slr`. */
  readonly lookaheads?: BitSet | undefined;
}

/** Gives the items of a state, or of its number: the kernel, then the closure, in the textbooks' order. */
export function itemSets({ grammar, items, states }: Automaton): (state: State | StateId) => StateItem[] {
  const close = closer(grammar, items);
  return (which) => {
    const state = typeof which === "number" ? states[which]! : which;
    const firstGoto = transitionIndex(state, grammar.terminalCount);
    const slotOfClosure = (item: Item): number =>
      state.kernel.length + transitionIndex(state, grammar.rules[items.rule[item]!]!.lhs) - firstGoto;
    return Array.from(close(state.kernel), (item, index) => {
      const kernel = index < state.kernel.length;
      return { item, kernel, lookaheads: state.lookaheads?.[kernel ? index : slotOfClosure(item)] };
    });
  };
}
