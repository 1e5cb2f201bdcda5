/** Places a tree as textbooks draw it: leaves from left to right, and each parent over the middle of its children. */
import type { Tree } from "./document.js";

export interface Placed {
  readonly tree: Tree;
  readonly depth: number;
  readonly parent: Placed | undefined;
  readonly children: Placed[];
  /** The middle of the label. */
  x: number;
}

/** The nodes in preorder, not yet placed, with an ε under each empty rule. */
export function flatten(root: Tree): Placed[] {
  const nodes: Placed[] = [];
  const pending: Placed[] = [{ tree: root, depth: 0, parent: undefined, children: [], x: 0 }];
  for (let node; (node = pending.pop());) {
    nodes.push(node);
    const { children } = node.tree;
    for (const tree of children?.length === 0 ? [{ label: "ε" }] : (children ?? [])) {
      node.children.push({ tree, depth: node.depth + 1, parent: node, children: [], x: 0 });
    }
    for (const child of node.children.toReversed()) pending.push(child);
  }
  return nodes;
}

/** Subtrees get separate columns, `gap` apart, so that the leaves read in order. All positions are whole numbers. */
export function placeTree(
  root: Tree,
  measure: (label: string) => number,
  gap: number,
): { nodes: Placed[]; width: number } {
  const nodes = flatten(root);
  // Each subtree's width and the indent of its children; `x` is at first counted from the subtree's left edge.
  const boxes = new Map<Placed, { width: number; offset: number }>();
  for (const node of nodes.toReversed()) {
    let end = -gap;
    for (const child of node.children) {
      const box = boxes.get(child)!;
      box.offset = end + gap;
      end = box.offset + box.width;
    }
    const centres = node.children.map((child) => boxes.get(child)!.offset + child.x);
    const middle =
      centres.length === 0 ? 0 : (centres[(centres.length - 1) >> 1]! + centres[centres.length >> 1]!) >> 1;
    const size = measure(node.tree.label);
    const half = Math.max(0, size - 1) >> 1;
    const indent = Math.max(0, half - middle);
    for (const child of node.children) boxes.get(child)!.offset += indent;
    node.x = middle + indent;
    boxes.set(node, { width: Math.max(end + indent, node.x - half + size), offset: 0 });
  }
  for (const node of nodes) {
    const box = boxes.get(node)!;
    if (node.parent) box.offset += boxes.get(node.parent)!.offset;
    node.x += box.offset;
  }
  return { nodes, width: boxes.get(nodes[0]!)!.width };
}

/** The nodes of each depth, from left to right. */
export function levelsOf(nodes: readonly Placed[]): Placed[][] {
  const levels: Placed[][] = [];
  for (const node of nodes) (levels[node.depth] ??= []).push(node);
  return levels;
}
