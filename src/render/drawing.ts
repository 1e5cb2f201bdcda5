/** A picture whose parts have their places. SVG and TikZ both draw from it. Lengths are pixels, and y grows downwards. */
import { displayWidth } from "../diagnostics/frame.js";
import type { Mark, Marked, Tree } from "./document.js";
import { placeTree } from "./tree-layout.js";

/** All text is monospaced, so that it can be measured without a font. */
export const FONT = { size: 13, width: 7.9, line: 17 } as const;
export const MARGIN = 6;

export type Point = readonly [x: number, y: number];

export interface Shape extends Marked {
  /** A `leaf` and a `branch` are the nodes of a tree, and have no outline. */
  readonly form: "box" | "round" | "leaf" | "branch";
  readonly centre: Point;
  readonly width: number;
  readonly height: number;
  readonly title: string;
  readonly lines: readonly string[];
  readonly doubled?: boolean | undefined;
}

export interface Stroke {
  /** Two points are a line; more are a start and then three for each cubic Bézier curve. */
  readonly points: readonly Point[];
  /** Of an arrowhead, which begins at the last point. */
  readonly tip?: Point | undefined;
  readonly mark?: Mark | undefined;
}

export interface Drawing {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
  readonly strokes: readonly Stroke[];
  readonly labels: readonly { readonly text: string; readonly centre: Point }[];
}

const LEVEL = 46;
const TREE_GAP = 48;

export const textWidth = (text: string): number => Math.ceil(displayWidth(text) * FONT.width);

/** The corners of a stroke's arrowhead. */
export function arrowhead({ points, tip }: Stroke): Point[] {
  if (!tip) return [];
  const [x, y] = points.at(-1)!;
  const [across, down] = [(tip[1] - y) * 0.38, (x - tip[0]) * 0.38];
  return [tip, [x + across, y + down], [x - across, y - down]];
}

/** Where a box's title and lines go: the left edge, the rule under the title, and the middle of each line, the title first. */
export function boxLayout({ centre: [x, y], width, height, lines }: Shape): {
  left: number;
  rule: number;
  rows: number[];
} {
  const top = y - height / 2;
  const rule = top + FONT.line + MARGIN;
  return {
    left: x - width / 2 + MARGIN + 2,
    rule,
    rows: [(top + rule) / 2 + 1, ...lines.map((_, i) => rule + 4 + (i + 0.5) * FONT.line)],
  };
}

/** Side by side. */
export function drawTrees(roots: readonly Tree[]): Drawing {
  const shapes: Shape[] = [];
  const strokes: Stroke[] = [];
  let [left, height] = [MARGIN, 0];
  for (const root of roots) {
    const { nodes, width } = placeTree(root, (label) => textWidth(label) + 8, 12);
    for (const { tree, x, depth, children } of nodes) {
      const y = MARGIN + FONT.line / 2 + depth * LEVEL;
      const { label: title, id, marked } = tree;
      const size = { width: textWidth(title) + 8, height: FONT.line + 2 };
      shapes.push({
        form: children.length > 0 ? "branch" : "leaf",
        centre: [left + x, y],
        ...size,
        title,
        lines: [],
        id,
        mark: marked ? "conflict" : undefined,
      });
      for (const child of children)
        strokes.push({
          points: [
            [left + x, y + 10],
            [left + child.x, y + LEVEL - 11],
          ],
        });
      height = Math.max(height, y + FONT.line / 2 + MARGIN);
    }
    left += width + TREE_GAP;
  }
  const title = roots.length === 1 ? `Tree of ${roots[0]!.label}` : "Trees";
  return { title, width: Math.max(left - TREE_GAP, 0) + MARGIN, height, shapes, strokes, labels: [] };
}
