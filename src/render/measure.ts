/** Fits text to the cells of a terminal. */
import { displayWidth } from "../diagnostics/frame.js";
import type { Column } from "./document.js";

export const PAGE_WIDTH = 100;

export const widest = (lines: readonly string[]): number =>
  lines.reduce((width, line) => Math.max(width, displayWidth(line)), 0);

export function pad(text: string, width: number, align: Column["align"] = "left"): string {
  const room = Math.max(0, width - displayWidth(text));
  const before = { left: 0, center: room >> 1, right: room }[align];
  return " ".repeat(before) + text + " ".repeat(room - before);
}

/** Joins words with spaces into lines of at most `width` cells; a longer word has a line to itself. */
export function fill(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const word of words) {
    const size = displayWidth(word);
    if (used + 1 + size <= width) {
      lines[lines.length - 1] += ` ${word}`;
      used += 1 + size;
    } else {
      lines.push(word);
      used = size;
    }
  }
  return lines;
}

/** Sets blocks of lines beside each other. */
export function beside(blocks: readonly (readonly string[])[], gap: number, widths = blocks.map(widest)): string[] {
  const height = blocks.reduce((most, block) => Math.max(most, block.length), 0);
  return Array.from({ length: height }, (_, row) =>
    blocks
      .map((block, i) => pad(block[row] ?? "", widths[i]!))
      .join(" ".repeat(gap))
      .trimEnd(),
  );
}
