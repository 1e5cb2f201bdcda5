import type { Span, YYRun } from "./run.js";

/** The offset of each line that starts at or before `limit`. A byte-order mark is not part of the first. */
export function yylineStarts(text: string, limit: number): number[] {
  const starts = [text[0] === "\ufeff" ? 1 : 0];
  for (let i = 0; i < limit; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || (code === 13 && text[i + 1] !== "\n")) starts.push(i + 1);
  }
  return starts;
}

export function yyposition(lines: number[], offset: number): { line: number; column: number } {
  let line = 1;
  for (let step = 1 << 29; step > 0; step >>= 1) if (lines[line + step - 1]! <= offset) line += step;
  return { line, column: Math.max(offset - lines[line - 1]!, 0) + 1 };
}

/** The line and column of an offset, both from 1. Lines end at LF, CRLF or CR. */
export function locate(text: string, offset: number): { line: number; column: number } {
  return yyposition(yylineStarts(text, Math.min(offset, text.length)), offset);
}

export class ParseError extends SyntaxError {
  declare start: number;
  declare end: number;
  /** Both from 1, or 0 for tokens that were handed in. */
  declare line: number;
  declare column: number;
  /** A token type, or the text that no rule matches. */
  declare found: string;
  /** The token types that could have come next. */
  declare expected: string[];
  readonly #text: string;

  /** Only the parser makes these. */
  constructor(message: string, text = "") {
    super(message);
    this.name = "ParseError";
    this.#text = text;
  }

  /** The message, the line of text, and a caret. Of a long line it shows the part around the error. */
  frame(fileName?: string): string {
    const { message, start, line, column } = this;
    const heading = fileName ? `${fileName}:${line ? "" : " "}${message}` : message;
    const before = this.#text.slice(start - Math.min(column - 1, 100), start);
    const after = this.#text
      .slice(start, start + 100)
      .split("\n")[0]!
      .split("\r")[0]!;
    const indent = Array.from(before, (character) => (character === "\t" ? character : " ")).join("");
    return line ? `${heading}\n${before}${after}\n${indent}^` : heading;
  }
}

export function yyfault(
  yy: YYRun,
  what: string,
  { start, end }: Span,
  found = "",
  expected: string[] = [],
): ParseError {
  const { text, length } = yy;
  const place = length < 0 ? { line: 0, column: 0 } : yyposition((yy.lines ??= yylineStarts(text, length)), start);
  const error = new ParseError(place.line ? `${place.line}:${place.column}: ${what}` : what, text);
  return Object.assign(error, { start, end }, place, { found, expected });
}

/** Without `onError`, the first error ends the parse. */
export function yyreport(yy: YYRun, error: ParseError): void {
  yy.error = error;
  if (!yy.onError) throw error;
  yy.onError(error);
}

/** Ends the parse with an error that no rule may recover from. */
export function yyfail(yy: YYRun, message: string, span: Span): never {
  yyreport(yy, yyfault(yy, message, span));
  throw yy.error;
}
