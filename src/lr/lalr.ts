/**
 * LALR(1) look-aheads by DeRemer and Pennello (1982). Their `includes` and `lookback` walk each rule from each goto.
 * Here the kernel items on the way are nodes too, so that walks share their steps, the graph is linear in the size of
 * the automaton, and every item gets its look-aheads.
 */
import { add, emptySets } from "../grammar/bit-set.js";
import { digraph } from "../grammar/digraph.js";
import { END } from "../grammar/grammar.js";
import type { State } from "./automaton.js";
import type { Flow } from "./flow.js";
import type { Lr0 } from "./lr0.js";

export function lalrStates({ grammar, cores }: Lr0, flow: Flow): State[] {
  const base = new Int32Array(cores.length + 1);
  cores.forEach((core, state) => (base[state + 1] = base[state]! + flow.slotCount(core)));
  const sets = emptySets(base[cores.length]!, grammar.terminalCount);
  const sources = sets.map((): number[] => []);
  grammar.startRules.forEach((_, state) => add(sets[base[state]!]!, END));

  cores.forEach((core, state) => {
    const { targets } = core;
    const firstGoto = flow.firstGoto(core);
    flow.enter(core);
    for (let i = 0; i < targets.length; i++) {
      const target = targets[i]!;
      const { kernel } = cores[target]!;
      const goto = i < firstGoto ? -1 : base[state + 1]! - targets.length + i;
      if (goto >= 0) sets[goto]!.set(flow.read[target]!);
      for (let k = 0; k < kernel.length; k++) {
        const source = base[state]! + flow.slotOf(kernel[k]! - 1);
        sources[base[target]! + k]!.push(source);
        if (goto >= 0 && flow.nullableRest[kernel[k]!]) sources[goto]!.push(source);
      }
    }
  });
  digraph(sets, sources);
  return cores.map((core, state) => flow.stateOf(core, sets.slice(base[state], base[state + 1]), core.targets));
}
