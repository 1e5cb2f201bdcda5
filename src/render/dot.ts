/** Graphs and trees in Graphviz's language. */
import { printable } from "../diagnostics/frame.js";
import { typesetText, type Graph, type Mark, type Tree } from "./document.js";
import { flatten } from "./tree-layout.js";

/** Graphviz reads both backslash escapes and entities in a label. */
const escaped = (text: string): string =>
  printable(text).replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", " ");

const quoted = (text: string): string => `"${escaped(text)}"`;

const marking = (mark: Mark | undefined): string[] => (mark === "conflict" ? [`color="#b3261e"`, "penwidth=2"] : []);

const statement = (subject: string, attributes: readonly string[]): string =>
  attributes.length > 0 ? `${subject} [${attributes.join(", ")}];` : `${subject};`;

const wrapped = (head: string, lines: readonly string[]): string =>
  `${head} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;

export function graphDot({ title, nodes, edges }: Graph): string {
  const nodeLines = nodes.flatMap(({ id, title, lines, mark, final, entry }) => {
    const look = lines
      ? ["shape=box", `label="${escaped(title)}\\n${lines.map((line) => `${escaped(typesetText(line))}\\l`).join("")}"`]
      : [`label=${quoted(title)}`];
    const node = statement(quoted(id), [...look, ...(final ? ["peripheries=2"] : []), ...marking(mark)]);
    if (entry === undefined) return [node];
    const outside = quoted(`before ${id}`);
    return [
      node,
      statement(outside, ["shape=none", `label=${quoted(entry)}`, "width=0"]),
      `${outside} -> ${quoted(id)};`,
    ];
  });
  const edgeLines = edges.map(({ from, to, label, mark }) =>
    statement(`${quoted(from)} -> ${quoted(to)}`, [...(label ? [`label=${quoted(label)}`] : []), ...marking(mark)]),
  );
  return wrapped(`digraph ${quoted(title)}`, [
    "rankdir=LR;",
    "node [fontname=Courier];",
    "edge [fontname=Courier];",
    ...nodeLines,
    ...edgeLines,
  ]);
}

export function treesDot(roots: readonly Tree[]): string {
  const numbers = new Map(roots.flatMap(flatten).map((node, i) => [node, i]));
  const lines = [...numbers].flatMap(([{ tree, parent }, i]) => [
    statement(`n${i}`, [`label=${quoted(tree.label)}`, ...(tree.marked ? [`fontcolor="#b3261e"`] : [])]),
    ...(parent ? [`n${numbers.get(parent)} -> n${i};`] : []),
  ]);
  return wrapped("digraph tree", [
    "ordering=out;",
    "node [shape=plaintext, fontname=Courier, height=0.3];",
    "edge [arrowhead=none];",
    ...lines,
  ]);
}
