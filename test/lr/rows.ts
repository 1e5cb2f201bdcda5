import { nameOf } from "../../src/grammar/grammar.js";
import { moveOf, targetOf } from "../../src/lr/index.js";

const spelt = (move, numberOf) =>
  ({ shift: `s${move.target}`, reduce: `r${numberOf(move.rule)}`, accept: "acc", error: "err" })[move.kind];

/** Each state as a Map from a symbol's name to `s3` (shift or goto), `r2`, `acc` or `err`. */
export function rowsOf({ grammar, states }, numberOf = (rule) => rule) {
  return states.map((state) => {
    const row = new Map();
    grammar.symbols.forEach((_, symbol) => {
      const target = targetOf(state, symbol);
      const goto = target === undefined ? undefined : { kind: "shift", target };
      const move = symbol < grammar.terminalCount ? moveOf(state, symbol) : goto;
      if (move) row.set(nameOf(grammar, symbol), spelt(move, numberOf));
    });
    return row;
  });
}

/** Walks two tables from their start. Gives the pairs of states met, and the cells of `theirs` that `ours` lacks. */
export function walkTogether(ours, theirs) {
  const pairs = new Map([["0 0", [0, 0]]]);
  const differences = [];
  for (const [own, other] of pairs.values()) {
    for (const [symbol, wanted] of theirs[other]) {
      const move = ours[own].get(symbol);
      const targets = [move, wanted].map((cell) => Number(/^s(\d+)$/.exec(cell)?.[1]));
      if (targets.every(Number.isInteger)) pairs.set(targets.join(" "), targets);
      else if (move !== wanted) differences.push(`state ${own} on ${symbol}: ${move}, not ${wanted}`);
    }
  }
  return { pairs: [...pairs.values()], differences };
}
