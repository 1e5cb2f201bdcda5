/** A document as HTML with no script, which asks the network for nothing. */
import { cellOf, columnGroups, hasHead, inlinesOf, typesetText } from "./document.js";
import type { Block, Card, Document, Figure, Graph, Phrase, Table } from "./document.js";
import { drawTrees } from "./drawing.js";
import { drawGraph, tooLargeToDraw } from "./graph-layout.js";
import { attributesOf, escapeMarkup } from "./markup.js";
import { COLOURS, DOCUMENT_STYLES } from "./styles.js";
import { svgOf } from "./svg.js";

const element = (tag: string, content: string, attributes = ""): string => `<${tag}${attributes}>${content}</${tag}>`;

export const phraseHtml = (phrase: Phrase): string =>
  inlinesOf(phrase)
    .map((inline) =>
      typeof inline === "string" ? escapeMarkup(inline) : element(inline.kind, escapeMarkup(typesetText(inline))),
    )
    .join("");

const linesHtml = (lines: readonly Phrase[]): string => lines.map(phraseHtml).join("<br>");

function tableHtml(table: Table): string {
  const { columns, grid } = table;
  const groups = columnGroups(columns);
  const opens = (i: number): string | false =>
    !!grid && i > 0 && (i === 1 || groups.some(({ from }) => from === i)) && "opens";
  const classes = columns.map(({ align, wraps }, i) => [align !== "left" && align, wraps && "wraps", opens(i)]);
  const over = groups.map(({ title, from, count }) =>
    element("th", escapeMarkup(title), `${attributesOf({}, "center", opens(from))} colspan="${count}"`),
  );
  const titles = columns.map(({ title }, i) =>
    element("th", phraseHtml(title), `${attributesOf({}, ...classes[i]!)} scope="col"`),
  );
  const head = [...(groups.some(({ title }) => title) ? [over] : []), titles].map((row) => element("tr", row.join("")));
  const rows = table.rows.map((row) => {
    const cells = row.map(cellOf).map((cell, i) => {
      const names = grid && i === 0;
      return element(
        names ? "th" : "td",
        linesHtml(cell.lines),
        attributesOf(cell, ...classes[i]!) + (names ? ` scope="row"` : ""),
      );
    });
    return `\n${element("tr", cells.join(""))}`;
  });
  const content = (hasHead(table) ? element("thead", head.join("\n")) : "") + element("tbody", rows.join(""));
  return element("div", element("table", content, attributesOf({}, grid && "grid")), ` class="scrolls"`);
}

function cardHtml(card: Card): string {
  const { title, remark, parts } = card;
  const header = element("strong", escapeMarkup(title)) + (remark ? ` ${element("small", escapeMarkup(remark))}` : "");
  const body = parts
    .filter(({ lines }) => lines.length > 0)
    .map(({ role, lines }) => element("div", linesHtml(lines), ` class="${role}"`));
  return `\n${element("section", element("header", header) + body.join(""), attributesOf(card, "card"))}`;
}

const figureHtml = (caption: Phrase | undefined, svg: string): string =>
  element("figure", (caption ? element("figcaption", phraseHtml(caption)) : "") + svg);

const treeHtml = ({ caption, tree }: Figure): string => figureHtml(caption, svgOf(drawTrees([tree])));

async function graphHtml(graph: Graph): Promise<string> {
  const refusal = tooLargeToDraw(graph, "inPage");
  if (refusal) return element("p", escapeMarkup(`${graph.title} is not drawn here: ${refusal}.`));
  return figureHtml(graph.title, svgOf(await drawGraph(graph)));
}

/** Any block but a graph, whose layout has to be loaded. */
export function blockHtml(block: Exclude<Block, Graph>): string {
  switch (block.kind) {
    case "heading":
      return element(`h${block.level}`, phraseHtml(block.text));
    case "paragraph":
      return element("p", phraseHtml(block.text));
    case "list":
      return element(
        block.ordered ? "ol" : "ul",
        block.items.map((item) => element("li", phraseHtml(item))).join("\n"),
      );
    case "code":
      return element("pre", element("code", escapeMarkup(block.text.trimEnd())));
    case "table":
      return tableHtml(block);
    case "cards":
      return element("div", block.cards.map(cardHtml).join(""), ` class="cards"`);
    case "trees":
      return element("div", block.figures.map(treeHtml).join("\n"), ` class="figures"`);
  }
}

export async function renderHtml({ title, blocks }: Document): Promise<string> {
  const body = await Promise.all(blocks.map((block) => (block.kind === "graph" ? graphHtml(block) : blockHtml(block))));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>
${COLOURS}
body { background: var(--paper); max-width: 76rem; margin: 2rem auto; padding: 0 1.2rem; }
${DOCUMENT_STYLES}
</style>
</head>
<body class="document">
${body.join("\n")}
</body>
</html>
`;
}
