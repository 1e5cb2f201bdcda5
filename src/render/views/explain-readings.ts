/** The two readings of an example: as a line of symbols, in brackets, as text and as trees. */
import type { Case } from "../../explain/cases.js";
import { extentsOf, fold, leavesOf, type Extent } from "../../explain/derivation.js";
import type { Input } from "../../explain/inputs.js";
import { DECISION_POINT, type Tree } from "../document.js";
import type { Notation } from "./notation.js";

export type Side = 0 | 1;

const POINT = DECISION_POINT.label;
/** In a longer chain of rules with one symbol each, only the ends are drawn. */
const MAX_CHAIN = 3;
const ELISION = "⋮";

export const inputText = ({ words }: Input, separator: string): string => words.flat().join(separator);

/** On one line. */
export const visible = (text: string): string =>
  text.replace(/[\n\r\t]/g, (control) => JSON.stringify(control).slice(1, -1));

export function pointedInput({ words }: Input, point: number, separator: string): string {
  const [before, after] = [words.slice(0, point), words.slice(point)].map((part) => part.flat().join(separator));
  return visible([before, POINT, after].filter(Boolean).join(" "));
}

/** `e '+' e • '+' e` */
export function pointedSymbols(notation: Notation, { readings, focus, decision }: Case, side: Side): string {
  const words = leavesOf(focus[side].tree).map(notation.name);
  const point = readings[side].point - focus[side].offset;
  const ends = point === words.length && readings[side].followed;
  return [
    ...words.slice(0, point),
    POINT,
    ...words.slice(point),
    ...(ends ? [notation.name(decision.token)] : []),
  ].join(" ");
}

interface Bracket {
  readonly from: number;
  readonly to: number;
  readonly label?: string;
}

const spanKey = ({ from, to }: Extent): string => `${from} ${to}`;
const isDecisive = ({ node }: Extent): boolean => node.dot !== undefined;

/** One node for each stretch of several leaves that only this reading groups. */
function ownGroups(own: readonly Extent[], other: readonly Extent[]): Extent[] {
  const taken = new Set(other.map(spanKey));
  return own.filter(
    (extent) => extent.to - extent.from > 1 && !taken.has(spanKey(extent)) && taken.add(spanKey(extent)),
  );
}

/** The outermost nodes that the other reading lacks. */
function ownNodes(own: readonly Extent[], other: readonly Extent[]): Extent[] {
  const keyOf = (extent: Extent): string => `${extent.node.symbol} ${spanKey(extent)}`;
  const taken = new Set(other.map(keyOf));
  const shared = own.slice(-1);
  const lacking: Extent[] = [];
  for (const { children } of shared)
    for (const child of children) (taken.has(keyOf(child)) ? shared : lacking).push(child);
  return lacking.filter(({ node }) => node.children);
}

/** Bare brackets where the grouping tells the readings apart, else named ones. Inner ones come first. */
function bracketsOf(notation: Notation, { focus, cause, choices }: Case, side: Side): Bracket[] {
  const extents = focus.map(({ tree }) => extentsOf(tree));
  const [own, other] = [extents[side]!, extents[1 - side]!];
  if (cause === "ambiguity" && choices[0] === "shift") {
    const groups = [ownGroups(extents[0]!, extents[1]!), ownGroups(extents[1]!, extents[0]!)];
    const reduced = spanKey(extents[1]!.find(isDecisive)!);
    if (groups[0]!.length > 0 && groups[1]!.some((group) => spanKey(group) === reduced)) {
      return groups[side]!.map(({ from, to }) => ({ from, to }));
    }
  }
  const named = new Set(cause === "ambiguity" ? ownNodes(own, other) : []);
  const needsMove = named.size === 0 || choices[side] !== "shift";
  return own
    .filter((extent) => named.has(extent) || (needsMove && isDecisive(extent)))
    .map(({ from, to, node }) => ({ from, to, label: notation.name(node.symbol) }));
}

function bracketed(words: readonly string[], brackets: readonly Bracket[], offset: number): string {
  const [open, close] = words.some((word) => /(?<!')[[\]](?!')/.test(word)) ? "⟦⟧" : "[]";
  /** What has been written so far, each piece with the leaves that it covers. */
  let pieces = words.map((text, at) => ({ from: at - offset, to: at - offset + 1, text }));
  for (const { from, to, label } of brackets) {
    const before = pieces.filter((piece) => piece.from < from || piece.to <= from);
    const after = pieces.filter((piece) => piece.to > to);
    const inside = pieces.slice(before.length, pieces.length - after.length).map(({ text }) => text);
    const text = `${open}${label ? `${label}: ` : ""}${inside.filter(Boolean).join(" ") || "ε"}${close}`;
    pieces = [...before, { from, to, text }, ...after];
  }
  return pieces
    .map(({ text }) => text)
    .filter(Boolean)
    .join(" ");
}

/** `[e '+' e] '+' e` */
export const bracketedSymbols = (notation: Notation, one: Case, side: Side): string =>
  bracketed(leavesOf(one.focus[side].tree).map(notation.name), bracketsOf(notation, one, side), 0);

/** `[1 + 2] + 3` */
export function bracketedInput(notation: Notation, one: Case, side: Side, { words }: Input): string {
  const texts = words.map((own) => visible(own.join(" ")));
  return bracketed(texts, bracketsOf(notation, one, side), one.focus[side].offset);
}

export function treeOf(notation: Notation, { focus }: Case, side: Side): Tree {
  /** `chain` counts the nodes from here down to `bottom`, the first that has not just one child. */
  type Part = { tree: Tree; chain: number; bottom: Tree };
  return fold<Part>(focus[side].tree, ({ symbol, children, dot }, parts) => {
    const label = notation.name(symbol);
    const trees = parts.map(({ tree }) => tree);
    if (dot !== undefined) trees.splice(dot, 0, DECISION_POINT);
    const tree: Tree = { label, children: children && trees, marked: dot === undefined ? undefined : true };
    const [only] = parts;
    if (trees.length !== 1 || !only) return { tree, chain: 1, bottom: tree };
    const chain = only.chain + 1;
    const elided = { label, children: [{ label: ELISION, children: [only.bottom] }] };
    return { tree: chain > MAX_CHAIN ? elided : tree, chain, bottom: only.bottom };
  }).tree;
}
