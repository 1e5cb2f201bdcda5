/** A document as aligned plain text. */
import { displayWidth, printable } from "../diagnostics/frame.js";
import { cellOf, columnGroups, hasHead, inlinesOf, plainText } from "./document.js";
import type { Block, Card, Document, Phrase, Table } from "./document.js";
import { beside, fill, pad, PAGE_WIDTH, widest } from "./measure.js";
import { drawFigures } from "./text-tree.js";

const INDENT = "  ";
/** A column that wraps keeps this width, however wide the others are. */
const NARROWEST = 40;

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && INDENT + line);

/** Breaks at spaces, but not within a piece of code that fits a line. */
function wrap(phrase: Phrase, width: number): string[] {
  const whole = plainText(phrase);
  if (displayWidth(whole) <= width) return [whole];
  const words = [""];
  for (const inline of inlinesOf(phrase)) {
    const text = typeof inline === "string" ? inline : inline.text;
    const unbroken = typeof inline !== "string" && inline.kind === "code" && displayWidth(text) <= width;
    const pieces = unbroken ? [text] : text.split(" ");
    words[words.length - 1] += pieces[0]!;
    for (let i = 1; i < pieces.length; i++) words.push(pieces[i]!);
  }
  return fill(words, width);
}

/** The lines of each cell, the head first, and the width of each column. */
function measureTable(table: Table): { rows: string[][][]; widths: number[] } {
  const { columns } = table;
  const cells = [columns.map(({ title }) => title), ...table.rows].map((row) => row.map((cell) => cellOf(cell).lines));
  const widthsOf = (rows: string[][][]): number[] =>
    columns.map((_, i) => rows.reduce((width, row) => Math.max(width, widest(row[i] ?? [])), 0));
  let rows = cells.map((row) => row.map((lines) => lines.map(plainText)));
  let widths = widthsOf(rows);
  const wrapping = columns.filter(({ wraps }) => wraps).length;
  if (wrapping > 0 && widths.reduce((sum, width) => sum + width + 2, 0) > PAGE_WIDTH) {
    const fixed = widths.reduce((sum, width, i) => sum + 2 + (columns[i]!.wraps ? 0 : width), 0);
    const room = Math.max(NARROWEST, Math.floor((PAGE_WIDTH - fixed) / wrapping));
    rows = cells.map((row) =>
      row.map((lines, i) => lines.flatMap((line) => wrap(line, columns[i]!.wraps ? room : Infinity))),
    );
    widths = widthsOf(rows);
  }
  return { rows, widths };
}

function tableLines(table: Table): string[] {
  const { columns, grid } = table;
  const { rows, widths } = measureTable(table);
  const groups = columnGroups(columns);
  const gaps = columns.map(({ group }, i): string =>
    i === 0 ? "" : grid && (i === 1 || group !== columns[i - 1]!.group) ? " │ " : "  ",
  );
  const spanOf = (from: number, count: number): number =>
    widths.slice(from, from + count).reduce((sum, width, i) => sum + width + (i && gaps[from + i]!.length), 0);
  for (const { title, from, count } of groups) {
    widths[from + count - 1]! += Math.max(0, displayWidth(title) - spanOf(from, count));
  }
  const rowLines = (row: string[][]): string[] =>
    Array.from({ length: row.reduce((height, lines) => Math.max(height, lines.length), 1) }, (_, line) =>
      columns.map(({ align }, i) => gaps[i] + pad(row[i]?.[line] ?? "", widths[i]!, align)).join(""),
    );
  const over = groups.map(({ title, from, count }) => gaps[from] + pad(title, spanOf(from, count), "center")).join("");
  const rule = widths.map(
    (width, i) => (grid ? gaps[i]!.replace("│", "┼").replaceAll(" ", "─") : gaps[i]) + "─".repeat(width),
  );
  const head = [...(groups.some(({ title }) => title) ? [over] : []), ...rowLines(rows[0]!), rule.join("")];
  return [...(hasHead(table) ? head : []), ...rows.slice(1).flatMap(rowLines)].map((line) => line.trimEnd());
}

/** A dotted line sets off what was derived, as the textbooks shade the items that closure adds. */
function cardLines({ title, remark, parts }: Card): string[] {
  const lines = parts.flatMap(({ role, lines }) => {
    const texts = lines.flatMap((line) => wrap(line, PAGE_WIDTH - 10).map((piece, i) => (i > 0 ? "    " : "") + piece));
    return role === "derived" && texts.length > 0 ? ["┄".repeat(widest(texts)), ...texts] : texts;
  });
  return [remark ? `${title}  (${remark})` : title, ...indented(lines)];
}

/** In as many columns as fit. */
export function cardsLines(cards: readonly Card[]): string[] {
  const drawn = cards.map(cardLines);
  const width = drawn.reduce((most, lines) => Math.max(most, widest(lines)), 0);
  const across = Math.max(1, Math.floor((PAGE_WIDTH + 2) / (width + 4)));
  const rows = Array.from({ length: Math.ceil(cards.length / across) }, (_, i) =>
    drawn.slice(i * across, (i + 1) * across),
  );
  const widths = new Array<number>(across).fill(width);
  return rows.flatMap((row) => ["", ...(across === 1 ? row[0]! : beside(row, 4, widths))]).slice(1);
}

function blockLines(block: Block): string[] {
  switch (block.kind) {
    case "heading": {
      const text = plainText(block.text);
      return block.level === 3
        ? [text]
        : [text, (block.level === 1 ? "=" : "-").repeat(Math.min(displayWidth(text), PAGE_WIDTH))];
    }
    case "paragraph":
      return wrap(block.text, PAGE_WIDTH);
    case "list":
      return block.items.flatMap((item, i) => {
        const bullet = block.ordered ? `${i + 1}. ` : "- ";
        return wrap(item, PAGE_WIDTH - 6).map(
          (line, row) => INDENT + (row ? " ".repeat(bullet.length) : bullet) + line,
        );
      });
    case "code":
      return indented(block.text.trimEnd().split("\n"));
    case "table":
      return indented(tableLines(block));
    case "cards":
      return indented(cardsLines(block.cards));
    case "trees":
      return indented(drawFigures(block.figures));
    case "graph":
      return [];
  }
}

export function renderText({ blocks }: Document): string {
  const texts = blocks.map((block) => blockLines(block).join("\n")).filter((text) => text !== "");
  return printable(`${texts.join("\n\n")}\n`);
}
