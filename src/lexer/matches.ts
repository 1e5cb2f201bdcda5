/** Asks a lexer which rules match a text, losers included. */
import { rank } from "./char-set.js";
import { DEAD, type Dfa, type Lexer } from "./lexer.js";

export interface Match {
  readonly rule: number;
  /** Of the rule's longest match, trailing context included. */
  readonly end: number;
  /** It has `$` and reaches the end of the text, which counts as one more character. */
  readonly atEnd: boolean;
}

export const step = ({ next, classCount, classes, boundaries }: Dfa, state: number, codePoint: number): number =>
  next[state * classCount + classes[rank(boundaries, codePoint) - 1]!]!;

/** Every rule that matches at `start`, in the order of the rules. */
export function matchesAt(
  { subsets }: Lexer,
  condition: number,
  lineStart: boolean,
  text: string,
  start: number,
): Match[] {
  const { dfa, starts } = subsets;
  const found = new Map<number, Match>();
  let state = starts[condition]![lineStart ? "lineStart" : "start"];
  for (let end = start; end < text.length && state !== DEAD;) {
    const codePoint = text.codePointAt(end)!;
    end += codePoint > 0xffff ? 2 : 1;
    state = step(dfa, state, codePoint);
    for (const rule of dfa.matches[state]!) found.set(rule, { rule, end, atEnd: false });
  }
  for (const rule of dfa.matchesAtEnd[state]!) found.set(rule, { rule, end: text.length, atEnd: true });
  return [...found.values()].sort((a, b) => a.rule - b.rule);
}
