/** Small random grammars, with empty rules, precedence, `error` and useless rules. A seed always gives the same one. */
import { Log } from "../../src/diagnostics/log.js";
import { readGrammar } from "../../src/grammar/index.js";

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Marsaglia's xorshift. */
export function randomOf(seed) {
  let state = Math.imul(seed + 1, 0x2c1b3c6d) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  times(4, next);
  const below = (limit) => Math.floor(next() * limit);
  return { below, chance: (odds) => next() < odds, pick: (items) => items[below(items.length)] };
}

const TOKENS = ["'a'", "'b'", "'c'", "'d'"];
const DIRECTIVES = ["%left", "%right", "%nonassoc", "%precedence"];

function draft({ below, chance, pick }, { precedence = true, error = true, extraTokens = [] }) {
  const names = times(2 + below(5), (i) => `n${i}`);
  const tokens = [...TOKENS, ...extraTokens];
  const symbol = () => (error && chance(0.04) ? "error" : pick(chance(0.5) ? tokens : names));
  const alternative = () => {
    const body = times(pick([0, 1, 1, 2, 2, 3, 3, 4]), symbol).join(" ") || "%empty";
    return precedence && chance(0.1) ? `${body} %prec ${pick(TOKENS)}` : body;
  };
  const levels = TOKENS.filter(() => precedence && chance(0.5))
    .map((token, i) => (i > 0 && chance(0.3) ? ` ${token}` : `\n${pick(DIRECTIVES)} ${token}`))
    .join("");
  const rules = names.map((name) => `${name} : ${times(1 + below(4), alternative).join(" | ")} ;\n`);
  return `%token ${TOKENS.join(" ")}${levels}\n%%\n${rules.join("")}`;
}

/** Options: `precedence`, `error` and `useless` (all allowed unless false), and `extraTokens`. */
export function randomGrammar(seed, options = {}) {
  const random = randomOf(seed);
  for (;;) {
    const text = draft(random, options);
    const grammar = readGrammar({ file: `random${seed}.y`, text }, new Log())?.grammar;
    if (grammar && (options.useless !== false || grammar.rules.every(({ useless }) => !useless))) return grammar;
  }
}
