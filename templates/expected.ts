import { yyfault, type ParseError } from "./errors.js";
import { yybases, yylabels, yypops, yyranks, yytypes } from "./generated.js";
import { yyERROR, type YYRun } from "./run.js";
import { yyactionOf, yygotoOf } from "./tables.js";

/** Accepting is rule 1. */
export const yyACCEPT = -1;

/** Whether the parser would take this token, from the stack as it was when the last token was asked for. */
export function yyshifts(yy: YYRun, token: number): boolean {
  let { top, state } = yy;
  let action: number;
  // #if emptyRules
  const written = new Map<number, number>();
  for (let i = yy.undoLength; i > 0; i -= 2) written.set(yy.undo[i - 2]!, yy.undo[i - 1]!);
  // #endif
  // #if recovery
  // With many errors on one deep stack, reducing all of it for each would take quadratic time.
  const passed: [outcomes: Map<number, boolean>, key: number][] = [];
  let block = top >> 5;
  // #endif
  while ((action = yyactionOf(state, token)) < yyACCEPT) {
    // #if emptyRules
    if (yypops[-action]! < 0) written.set(top, state);
    // More empty rules in a row than there are states would go on for ever.
    if (top > yy.top + yybases.length) return false;
    // #endif
    top -= yypops[-action]!;
    let below = yy.states[top - 1]!;
    // #if emptyRules
    below = written.get(top - 1) ?? below;
    // #endif
    state = yygotoOf(below, -action);
    // #if recovery
    if (top >> 5 < block) {
      const outcomes = (yy.outcomes[(block = top >> 5)] ??= new Map());
      const key = (state * yytypes.length + token) * 32 + (top & 31);
      action = Number(outcomes.get(key));
      if (action >= 0) break;
      passed.push([outcomes, key]);
    }
    // #endif
  }
  // #if recovery
  for (const [outcomes, key] of passed) outcomes.set(key, action !== 0);
  // #endif
  return action !== 0;
}

export function yyexpected(yy: YYRun): number[] {
  // #if recovery
  yy.outcomes.length = Math.min(yy.outcomes.length, yy.lowest >> 5);
  yy.lowest = yy.top;
  // #endif
  // #if recovery && emptyRules
  for (let i = 0; i < yy.undoLength; i += 2) yy.lowest = Math.min(yy.lowest, yy.undo[i]!);
  // #endif
  return Array.from(yytypes.keys()).filter((token) => token !== yyERROR && yyshifts(yy, token));
}

/** The error for the token last read, or for text that no rule matches. */
export function yyunexpected(yy: YYRun, token: number, expected: number[]): ParseError {
  const found = yytypes[token] ?? yy.text.slice(yy.start, yy.end);
  const labels = expected.map((other) => yylabels[other]).sort();
  // #if manyTokens
  if (expected.length > 12) {
    const ranked = [...expected].sort((a, b) => yyranks[a]! - yyranks[b]!);
    const named = ranked
      .filter((other, i) => i < 10 && (i === 0 || yyranks[other] !== 2))
      .map((other) => yylabels[other]);
    labels.splice(0, Infinity, ...named.sort(), `${expected.length - named.length} others`);
  }
  // #endif
  const last = labels.pop();
  const wanted = last ? `, expected ${labels.join(", ")}${labels[0] ? " or " : ""}${last}` : "";
  const types = expected.map((other) => yytypes[other]!);
  return yyfault(yy, `unexpected ${yylabels[token] ?? JSON.stringify(found)}${wanted}`, yy, found, types);
}
