/** A document as a whole LaTeX file for pdflatex. */
import { displayWidth } from "../diagnostics/frame.js";
import { cellOf, columnGroups, hasHead, typesetText } from "./document.js";
import type { Block, Card, Cell, Document, Figure, Graph, Mark, Phrase, Table } from "./document.js";
import { drawTrees, type Drawing } from "./drawing.js";
import { drawGraph, tooLargeToDraw } from "./graph-layout.js";
import { latexCode, latexPhrase, latexProse } from "./latex-text.js";
import { widest } from "./measure.js";
import { tikzOf } from "./tikz.js";

const PREAMBLE = String.raw`\RequirePackage{fix-cm}
\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage[table]{xcolor}
\usepackage{amssymb,array,graphicx,longtable,tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\LTleft}{0pt}
\setlength{\LTpre}{8pt}
\setlength{\LTpost}{4pt}
\setcounter{LTchunksize}{200}
\renewcommand{\arraystretch}{1.15}
\raggedright
\frenchspacing
% Shrinks a picture that is larger than the page.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}%
  \ifdim\wd\fitted>\linewidth\sbox{\fitted}{\resizebox{\linewidth}{!}{\usebox{\fitted}}}\fi
  \ifdim\dimexpr\ht\fitted+\dp\fitted\relax>.9\textheight\sbox{\fitted}{\resizebox*{!}{.9\textheight}{\usebox{\fitted}}}\fi
  \usebox{\fitted}}
% Starts a page if little of this one is left, since a long table does not keep its heading with it.
\newcommand{\room}{\par\ifdim\dimexpr\pagetotal+90pt\relax>\pagegoal\newpage\fi}`;

/** The line's width, and the space between columns, in characters of the 10-point typewriter font. */
const [LINE, GAP] = [91, 2];
/** A column that wraps is not made narrower; the type is made smaller instead. */
const NARROWEST = 22;
/** A taller card might not fit a page, so it is set as plain lines. */
const TALLEST_CARD = 45;
/** A longer table repeats its head on each page, which lines up only in a second run of pdflatex. */
const ROWS_ON_PAGE = 55;
/** In pixels. A wider graph is turned on its side rather than shrunk past reading. */
const UPRIGHT_WIDTH = 1200;
const SECTIONS = ["section", "subsection", "subsubsection"];
const FILLS: Record<Mark, string> = { conflict: "red!15", settled: "yellow!25", success: "green!15" };

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

const widthOf = (lines: readonly Phrase[]): number => widest(lines.map(typesetText));

/** Type small enough for a line of this many characters. */
function sized(characters: number, content: string): string {
  // The smaller sizes of Computer Modern are wider for their height.
  const size = Math.max(3, Math.min(10, Math.floor(100 * (LINE / characters) ** 1.25) / 10));
  return `{\\fontsize{${size}}{${(size * 1.2).toFixed(1)}}\\selectfont\\setlength{\\tabcolsep}{0.5em}\n${content}\\par}`;
}

/** The width of each column, and whether it is broken into lines. */
function columnWidths({ columns, rows }: Table): { width: number; broken: boolean }[] {
  const natural = columns.map(({ title }, i) =>
    rows.reduce((most, row) => Math.max(most, widthOf(cellOf(row[i] ?? "").lines)), widthOf([title])),
  );
  let cap = LINE;
  const capped = (): number[] => natural.map((width, i) => (columns[i]!.wraps ? Math.min(width, cap) : width));
  while (cap > NARROWEST && sum(capped()) + GAP * columns.length > LINE) cap--;
  return capped().map((width, i) => ({ width, broken: width < natural[i]! }));
}

function tableLatex(table: Table): string {
  const { columns, grid } = table;
  const widths = columnWidths(table);
  const bar = grid ? "|" : "";
  const specs = columns.map(({ align = "left" }, i) =>
    widths[i]!.broken ? `>{\\raggedright\\arraybackslash}p{${(widths[i]!.width * 0.53).toFixed(1)}em}` : align[0]!,
  );
  const cellLatex = ({ lines, mark }: Cell, i: number): string => {
    const texts = lines.map(latexPhrase);
    const stacked =
      widths[i]!.broken || texts.length < 2
        ? texts.join("\\newline ")
        : `\\begin{tabular}[t]{@{}${specs[i]}@{}}${texts.join("\\\\")}\\end{tabular}`;
    return (mark ? `\\cellcolor{${FILLS[mark]}}` : "") + stacked;
  };
  const row = (cells: readonly string[], ruled = grid): string => `${cells.join(" & ")} \\\\${ruled ? " \\hline" : ""}`;
  const groups = columnGroups(columns);
  const over = groups.map(
    ({ title, from, count }) =>
      `\\multicolumn{${count}}{${from === 0 ? bar : ""}c${bar}}{\\textbf{${latexProse(title)}}}`,
  );
  const titles = columns.map(({ title }) => `\\textbf{${latexPhrase(title)}}`);
  const head = [
    "\\hline",
    ...(groups.some(({ title }) => title) ? [row(over)] : []),
    row(titles, true),
    ...(table.rows.length > ROWS_ON_PAGE ? ["\\endhead"] : []),
  ];
  const lines = [
    `\\begin{longtable}{${bar}${specs.join(bar)}${bar}}`,
    ...(hasHead(table) ? head : []),
    ...table.rows.map((cells) => row(cells.map(cellOf).map(cellLatex))),
    ...(hasHead(table) && !grid ? ["\\hline"] : []),
    "\\end{longtable}",
  ];
  return sized(sum(widths.map(({ width }) => width + GAP)), lines.join("\n"));
}

function cardLatex({ title, remark, parts, mark }: Card): string {
  const head = `\\textbf{${latexProse(title)}}${remark ? ` \\quad ${latexProse(remark)}` : ""}`;
  const all = parts.flatMap(({ lines }) => lines);
  if (all.length > TALLEST_CARD || widthOf(all) > LINE)
    return `\\par ${[head, ...all.map(latexPhrase)].join("\\\\\n\\hspace*{1em}")}\\par`;
  const body = parts
    .filter(({ lines }) => lines.length > 0)
    .flatMap(({ role, lines }) => [
      ...lines.map((line) => `${role === "derived" ? "\\rowcolor{black!7}" : ""}${latexPhrase(line)} \\\\`),
      "\\hline",
    ]);
  const top = `${mark ? `\\rowcolor{${FILLS[mark]}}` : ""}${head} \\\\ \\hline`;
  return ["\\begin{tabular}[t]{|l|}", "\\firsthline", top, ...body, "\\end{tabular}\\hspace{0.8em}\\allowbreak"].join(
    "\n",
  );
}

const pictureLatex = (drawing: Drawing): string => tikzOf(drawing) ?? "\\emph{This picture is too large for a page.}";

function figuresLatex(figures: readonly Figure[]): string {
  const share = (1 / figures.length - 0.02).toFixed(3);
  const pages = figures.map(({ caption, tree }) =>
    [
      `\\begin{minipage}[t]{${share}\\linewidth}`,
      ...(caption ? [`${latexPhrase(caption)}\\par\\medskip`] : []),
      `\\fit{${pictureLatex(drawTrees([tree]))}}`,
      "\\end{minipage}",
    ].join("\n"),
  );
  return pages.join("\\hfill\n");
}

async function graphLatex(graph: Graph): Promise<string> {
  const refusal = tooLargeToDraw(graph, "inPage");
  if (refusal) return latexProse(`${graph.title} is not drawn here: ${refusal}.`);
  const drawing = await drawGraph(graph);
  const sideways = drawing.width > Math.max(UPRIGHT_WIDTH, drawing.height);
  return `\\bigskip\\fit{\\rotatebox{${sideways ? 90 : 0}}{${pictureLatex(drawing)}}}`;
}

function codeLatex(text: string): string {
  const lines = text.trimEnd().split("\n");
  const set = lines.map(
    (line) => `\\mbox{}${displayWidth(line) > 2 * LINE ? latexCode(line) : latexCode(line).replaceAll(" ", "~")}`,
  );
  return sized(Math.min(widest(lines), 2 * LINE), `\\ttfamily\n${set.join("\\\\\n")}`);
}

function blockLatex(block: Block): string | Promise<string> {
  switch (block.kind) {
    case "heading":
      return `\\room\\${SECTIONS[block.level - 1]}*{${latexPhrase(block.text)}}`;
    case "paragraph":
      return latexPhrase(block.text);
    case "list": {
      const kind = block.ordered ? "enumerate" : "itemize";
      const items = block.items.map((item) => `\\item ${latexPhrase(item)}\n`).join("");
      return items && `\\begin{${kind}}\n${items}\\end{${kind}}`;
    }
    case "code":
      return codeLatex(block.text);
    case "table":
      return tableLatex(block);
    case "cards":
      return `{\\small\\lineskip=8pt\\clubpenalty=0\\widowpenalty=0\n${block.cards.map(cardLatex).join("\n")}\\par}`;
    case "trees":
      return figuresLatex(block.figures);
    case "graph":
      return graphLatex(block);
  }
}

export async function renderLatex({ blocks }: Document): Promise<string> {
  const body = await Promise.all(blocks.map(blockLatex));
  return `${[PREAMBLE, "\\begin{document}", ...body, "\\end{document}"].join("\n\n")}\n`;
}
