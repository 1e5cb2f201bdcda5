/** Trees in box-drawing characters. */
import { displayWidth } from "../diagnostics/frame.js";
import { plainText, type Figure, type Tree } from "./document.js";
import { beside, fill, PAGE_WIDTH, widest } from "./measure.js";
import { flatten, levelsOf, placeTree, type Placed } from "./tree-layout.js";

const GAP = 6;
/** An outline stops indenting here, or a long list would take quadratic space. */
const MAX_INDENT = 30;

/** One line, from texts at ascending columns. */
function lineOf(pieces: readonly (readonly [number, string])[]): string {
  let [line, used] = ["", 0];
  for (const [column, text] of pieces) {
    line += " ".repeat(Math.max(0, column - used)) + text;
    used = column + displayWidth(text);
  }
  return line;
}

function branches({ x, children }: Placed): [number, string] {
  const from = children[0]!.x;
  if (children.length === 1) return [from, "│"];
  const marks = new Array<string>(children.at(-1)!.x - from + 1).fill("─");
  for (const child of children) marks[child.x - from] = "┬";
  marks[x - from] = marks[x - from] === "┬" ? "┼" : "┴";
  return [from, `┌${marks.slice(1, -1).join("")}┐`];
}

/** One node to a line, for a tree too wide to draw from the top down. */
function outline(root: Tree): string[] {
  const rails: string[] = [];
  return flatten(root).map((node) => {
    const { depth, parent, tree } = node;
    if (!parent) return tree.label;
    const last = parent.children.at(-1) === node;
    rails[depth - 1] = last ? "   " : "│  ";
    const indent = rails.slice(0, Math.min(depth - 1, MAX_INDENT)).join("");
    return `${indent}${depth - 1 > MAX_INDENT ? `(depth ${depth}) ` : ""}${last ? "└─" : "├─"} ${tree.label}`;
  });
}

function drawTree(root: Tree): string[] {
  const { nodes, width } = placeTree(root, displayWidth, 2);
  if (width > PAGE_WIDTH + 20) return outline(root);
  return levelsOf(nodes)
    .flatMap((level) => [
      lineOf(level.map(({ x, tree }) => [x - (Math.max(0, displayWidth(tree.label) - 1) >> 1), tree.label])),
      lineOf(level.filter(({ children }) => children.length > 0).map(branches)),
    ])
    .slice(0, -1);
}

/** Side by side if they fit the page, else one under the other. */
export function drawFigures(figures: readonly Figure[]): string[] {
  const drawings = figures.map(({ tree }) => drawTree(tree));
  const captionsWithin = (width: number): string[][] =>
    figures.map(({ caption }) => (caption ? [...fill(plainText(caption).split(" "), width), ""] : []));
  const captions = captionsWithin(Math.floor(PAGE_WIDTH / figures.length) - GAP);
  const widths = drawings.map((drawing, i) => Math.max(widest(drawing), widest(captions[i]!)));
  if (figures.length > 1 && widths.reduce((sum, width) => sum + width + GAP, -GAP) <= PAGE_WIDTH) {
    return [...beside(captions, GAP, widths), ...beside(drawings, GAP, widths)];
  }
  return captionsWithin(PAGE_WIDTH).flatMap((caption, i) => [...(i > 0 ? [""] : []), ...caption, ...drawings[i]!]);
}
