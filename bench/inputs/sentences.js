import { seeded } from "./random.js";

/** Choices are free down to this depth; below it, a derivation takes the shortest way out. */
const FREE_DEPTH = 7;

/** For each nonterminal, the rule that starts its lowest derivation. */
function waysOut(rulesOf) {
  const ways = new Map();
  const ends = (rule) => rule.rhs.every((symbol) => ways.has(symbol) || !rulesOf.has(symbol));
  for (;;) {
    const found = [...rulesOf].flatMap(([lhs, rules]) => (ways.has(lhs) ? [] : (rules.find(ends) ?? [])));
    if (found.length === 0) return ways;
    for (const rule of found) ways.set(rule.lhs, rule);
  }
}

/** Endless seeded derivations from `start`, each as its token types and the rules that it used. */
export function* sentences(rules, start) {
  const { pick } = seeded(4);
  const rulesOf = new Map(rules.map(({ lhs }) => [lhs, []]));
  for (const rule of rules) rulesOf.get(rule.lhs).push(rule);
  const ways = waysOut(rulesOf);
  for (;;) {
    const used = [];
    const derive = (symbol, depth) => {
      if (!rulesOf.has(symbol)) return [symbol.replace(/^'(.+)'$/, "$1")];
      const rule = depth < FREE_DEPTH ? pick(rulesOf.get(symbol)) : ways.get(symbol);
      used.push(rule);
      return rule.rhs.flatMap((child) => derive(child, depth + 1));
    };
    yield { types: derive(start, 0), used };
  }
}
