import { fold, type Derivation } from "../../explain/derivation.js";
import { nameOf, type Grammar } from "../../grammar/grammar.js";
import type { Tree } from "../document.js";

/** For a document. Its nodes are `node-0`, `node-1` and so on, children before their parent. */
export function drawnTree(grammar: Grammar, derivation: Derivation): Tree {
  let count = 0;
  return fold<Tree>(derivation, (node, children) => ({
    label: nameOf(grammar, node.symbol),
    id: `node-${count++}`,
    children: node.children && children,
  }));
}

export const treeJson = (grammar: Grammar, derivation: Derivation): object =>
  fold<object>(derivation, (node, children) => ({
    symbol: nameOf(grammar, node.symbol),
    rule: node.rule,
    children: node.children && children,
  }));
