/** Derivation trees. They can be as deep as the grammar is long, so nothing here recurses. */
import type { Grammar, RuleId, SymbolId } from "../grammar/grammar.js";

/** A leaf has neither rule nor children, and may be a nonterminal. */
export interface Derivation {
  readonly symbol: SymbolId;
  readonly rule?: RuleId | undefined;
  readonly children?: readonly Derivation[] | undefined;
  /** On the node whose move is in question: how many of its children come before the point of decision. */
  readonly dot?: number | undefined;
}

export const leaf = (symbol: SymbolId): Derivation => ({ symbol });

export const branch = (grammar: Grammar, rule: RuleId, children: readonly Derivation[]): Derivation => ({
  symbol: grammar.rules[rule]!.lhs,
  rule,
  children,
});

/** Children before their parent, from left to right: the order in which an LR parser builds them. */
export function postorder(root: Derivation): Derivation[] {
  const nodes: Derivation[] = [];
  for (let stack = [root], node; (node = stack.pop());) {
    nodes.push(node);
    for (const child of node.children ?? []) stack.push(child);
  }
  return nodes.reverse();
}

/** Makes a value for each node from those of its children, in postorder. */
export function fold<T>(root: Derivation, make: (node: Derivation, children: T[]) => T): T {
  const values: T[] = [];
  for (const node of postorder(root))
    values.push(make(node, values.splice(values.length - (node.children?.length ?? 0))));
  return values[0]!;
}

/** A node with the leaves that it covers, counted from 0. */
export interface Extent {
  readonly node: Derivation;
  readonly from: number;
  readonly to: number;
  readonly children: readonly Extent[];
}

/** In postorder, so the root is the last. */
export function extentsOf(root: Derivation): Extent[] {
  const extents: Extent[] = [];
  let leaves = 0;
  fold<Extent>(root, (node, children) => {
    const from = children[0]?.from ?? leaves;
    if (!node.children) leaves++;
    extents.push({ node, from, to: leaves, children });
    return extents.at(-1)!;
  });
  return extents;
}

export const leavesOf = (root: Derivation): SymbolId[] =>
  postorder(root).flatMap(({ symbol, children }) => (children ? [] : [symbol]));

export const mapLeaves = (root: Derivation, replace: (symbol: SymbolId) => Derivation): Derivation =>
  fold<Derivation>(root, (node, children) => (node.children ? { ...node, children } : replace(node.symbol)));

export const sameList = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

/** The parser's moves for a tree: a rule's number for a reduction, and for a leaf the complement of its symbol. */
export const movesOf = (root: Derivation): number[] => postorder(root).map(({ symbol, rule }) => rule ?? ~symbol);

/** Whether every node applies a rule of the grammar. */
export function isDerivation(grammar: Grammar, root: Derivation): boolean {
  return postorder(root).every(({ symbol, rule, children }) => {
    if (!children) return rule === undefined;
    const applied = grammar.rules[rule!];
    const symbols = children.map((child) => child.symbol);
    return applied?.lhs === symbol && sameList(applied.rhs, symbols);
  });
}

/** Whether two trees prove an ambiguity: they differ, but have one root and the same leaves. */
export const isAmbiguity = (a: Derivation, b: Derivation): boolean =>
  a.symbol === b.symbol && sameList(leavesOf(a), leavesOf(b)) && !sameList(movesOf(a), movesOf(b));
