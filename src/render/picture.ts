/** The formats that show only a document's picture: its first graph, or its first trees. */
import { Refusal } from "../diagnostics/log.js";
import type { Span } from "../diagnostics/source.js";
import type { Document } from "./document.js";
import { graphDot, treesDot } from "./dot.js";
import { drawTrees } from "./drawing.js";
import { drawGraph, tooLargeToDraw } from "./graph-layout.js";
import { svgOf } from "./svg.js";

/** Throws a `Refusal`, at `blame`, if there is no picture or it is too large. */
export async function renderPicture({ blocks }: Document, format: "dot" | "svg", blame: Span): Promise<string> {
  const picture = blocks.find((block) => block.kind === "graph" || block.kind === "trees");
  if (!picture)
    throw new Refusal("no-picture", blame, "there is no graph to draw for this grammar", "--format text says why");
  if (picture.kind === "trees") {
    const roots = picture.figures.map(({ tree }) => tree);
    return format === "dot" ? treesDot(roots) : `${svgOf(drawTrees(roots), true)}\n`;
  }
  if (format === "dot") return graphDot(picture);
  const refusal = tooLargeToDraw(picture, "alone");
  if (refusal) throw new Refusal("size-limit", blame, refusal, "--format dot has no limit");
  return `${svgOf(await drawGraph(picture), true)}\n`;
}
