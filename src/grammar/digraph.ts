import { addAll, type BitSet } from "./bit-set.js";

/**
 * Grows each set by the sets of all the nodes that it reaches, in linear time: the Digraph algorithm of DeRemer and
 * Pennello (1982). It keeps its own stack, since a path can be as long as the grammar.
 */
export function digraph(sets: readonly BitSet[], edges: readonly (ArrayLike<number> | undefined)[]): void {
  const DONE = sets.length + 1;
  const low = new Int32Array(sets.length);
  const cursor = new Int32Array(sets.length);
  const component: number[] = [];
  const path: number[] = [];
  const enter = (node: number): void => {
    low[node] = component.push(node);
    path.push(node, low[node]);
  };

  for (let root = 0; root < sets.length; root++) {
    if (low[root] === 0) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 2]!;
      const successors = edges[node];
      if (successors && cursor[node]! < successors.length) {
        const next = successors[cursor[node]!]!;
        if (low[next] === 0) {
          enter(next);
          continue;
        }
        low[node] = Math.min(low[node]!, low[next]!);
        addAll(sets[node]!, sets[next]!);
        cursor[node]!++;
        continue;
      }
      const depth = path.pop()!;
      path.pop();
      while (low[node] === depth) {
        const member = component.pop()!;
        low[member] = DONE;
        if (member !== node) sets[member]!.set(sets[node]!);
      }
    }
  }
}
