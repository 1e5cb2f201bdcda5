/** Lays a graph out with Graphviz, compiled to WebAssembly and loaded on demand. It sees only sizes, never the user's text. */
import type { Viz } from "@viz-js/viz";
import { displayWidth } from "../diagnostics/frame.js";
import { counted } from "../diagnostics/words.js";
import { typesetText, type Graph, type GraphNode } from "./document.js";
import { FONT, MARGIN, textWidth, type Drawing, type Point, type Shape } from "./drawing.js";

/** Past these, a picture is slow to lay out; within a page, it is also too small to read. */
const MOST = { alone: { nodes: 250, edges: 700 }, inPage: { nodes: 80, edges: 300 } } as const;
const LONGEST_LINE = 100;

interface Layout {
  readonly bb: string;
  readonly objects?: readonly { readonly pos: string }[];
  readonly edges?: readonly { readonly id: string; readonly pos: string; readonly lp?: string }[];
}

let viz: Promise<Viz> | undefined;

/** Why the graph is not drawn, if it is too large. */
export function tooLargeToDraw({ nodes, edges }: Graph, where: keyof typeof MOST): string | undefined {
  const most = MOST[where];
  if (nodes.length <= most.nodes && edges.length <= most.edges) return undefined;
  const sizes = `${counted(nodes.length, "node")} and ${counted(edges.length, "edge")}`;
  return `the graph has ${sizes}, and a picture is limited to ${most.nodes} and ${most.edges}`;
}

function shapeOf({ id, mark, title, lines, final: doubled }: GraphNode): Omit<Shape, "centre"> {
  const common = { id, mark, title, doubled };
  if (!lines) return { ...common, form: "round", lines: [], width: Math.max(34, textWidth(title) + 22), height: 34 };
  const texts = lines
    .map(typesetText)
    .map((text) => (text.length > LONGEST_LINE ? `${[...text].slice(0, LONGEST_LINE).join("")}…` : text));
  const width = texts.reduce((most, text) => Math.max(most, textWidth(text)), textWidth(title)) + 2 * MARGIN + 4;
  return { ...common, form: "box", lines: texts, width, height: (texts.length + 1) * FONT.line + MARGIN + 9 };
}

/** The point of a chain of cubic Bézier curves that is nearest to `goal`, to within a sample. */
function nearestOn(points: readonly Point[], goal: Point): Point {
  const distance = ([x, y]: Point): number => (x - goal[0]) ** 2 + (y - goal[1]) ** 2;
  let best = points[0]!;
  for (let from = 0; from + 3 < points.length; from += 3) {
    for (let t = 0; t <= 1; t += 1 / 64) {
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      const along = (axis: 0 | 1): number =>
        weights.reduce((sum, weight, i) => sum + weight * points[from + i]![axis], 0);
      const point: Point = [along(0), along(1)];
      if (distance(point) < distance(best)) best = point;
    }
  }
  return best;
}

export async function drawGraph({ title, nodes, edges }: Graph): Promise<Drawing> {
  const shapes = nodes.map(shapeOf);
  const index = new Map(nodes.map(({ id }, i) => [id, i]));
  const entries = nodes.flatMap(({ entry: label }, to) =>
    label === undefined ? [] : [{ to, label, mark: undefined }],
  );
  const arrows = [
    ...edges.map((edge) => ({ ...edge, from: index.get(edge.from)!, to: index.get(edge.to)! })),
    ...entries.map((entry, i) => ({ ...entry, from: nodes.length + i })),
  ];
  const room = (label = ""): string =>
    label === "" ? "" : "x".repeat(Math.min(displayWidth(label), LONGEST_LINE) + 2);
  // An automaton's states are numbered breadth first, and read best from left to right in that order.
  const isBack = (from: number, to: number): boolean => entries.length > 0 && to < from && from < nodes.length;
  const source = [
    `digraph { rankdir=LR; nodesep=0.3; ranksep=0.4; nslimit=4; node [fixedsize=true, label=""];`,
    `edge [fontname=Courier, fontsize=${FONT.size}, arrowsize=0.8];`,
    ...shapes.map(
      ({ form, width, height }, i) =>
        `${i} [shape=${form === "box" ? "box" : "ellipse"}, width=${width / 72}, height=${height / 72}];`,
    ),
    ...entries.map((_, i) => `${nodes.length + i} [shape=point, width=0.01];`),
    ...arrows.map(({ from, to, label }, i) =>
      isBack(from, to)
        ? `${to} -> ${from} [id=${i}, label="${room(label)}", dir=back];`
        : `${from} -> ${to} [id=${i}, label="${room(label)}"];`,
    ),
    "}",
  ];
  viz ??= import("@viz-js/viz").then(({ instance }) => instance());
  const layout = JSON.parse((await viz).renderString(source.join("\n"), { format: "json0" })) as Layout;

  const [left, bottom, right, top] = layout.bb.split(",").map(Number) as [number, number, number, number];
  const pointOf = (text: string): Point => {
    const [x, y] = text.split(",").slice(-2).map(Number);
    return [x! - left + MARGIN, top - y! + MARGIN];
  };
  const laid = (layout.edges ?? []).map(({ id, pos, lp }) => {
    const { from, to, label, mark } = arrows[Number(id)]!;
    const [tip, ...curve] = pos.split(" ").map(pointOf);
    const points = isBack(from, to) ? curve.reverse() : curve;
    // Beside its edge, a label could be taken for that of the next edge.
    const centre = lp === undefined ? undefined : from === to ? pointOf(lp) : nearestOn(points, pointOf(lp));
    return { stroke: { points, tip, mark }, labels: label && centre ? [{ text: label, centre }] : [] };
  });
  return {
    title,
    width: right - left + 2 * MARGIN,
    height: top - bottom + 2 * MARGIN,
    shapes: shapes.map((shape, i) => ({ ...shape, centre: pointOf(layout.objects![i]!.pos) })),
    strokes: laid.map(({ stroke }) => stroke),
    labels: laid.flatMap(({ labels }) => labels),
  };
}
