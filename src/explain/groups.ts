/** Sorts the cases into groups with one cause each. */
import { precedenceOfRule } from "../grammar/grammar.js";
import { cached } from "./cached.js";
import type { Case } from "./cases.js";
import { classicOf, midRulesOf, type Classic, type Place } from "./classics.js";
import type { Contexts } from "./contexts.js";

export interface Group {
  readonly classic: Classic | undefined;
  readonly cases: readonly Case[];
  /** Of adjacent lists: each place at which a rule has two. */
  readonly places: readonly Place[];
}

/** Two cases of one classic are in one group if they share a key, or are joined by others that do. */
function keysOf({ tables: { grammar, items } }: Contexts, one: Case, classic: Classic | undefined): string[] {
  const { decision, choices, cause, readings } = one;
  const rule = choices[1];
  const { lhs, precedenceToken } = grammar.rules[rule]!;
  if (one.settled) {
    const { reason } = decision.rulings.find((ruling) => ruling.rule === rule)!;
    const levels = [precedenceOfRule(grammar, rule)!, grammar.symbols[decision.token]!.precedence!];
    return [`${reason} ${Math.max(...levels.map(({ level }) => level))}`];
  }
  switch (classic?.name) {
    case "merged-states":
    case "weak-method":
      return [""];
    case "operators":
      return [lhs, decision.token, precedenceToken ?? lhs].map(String);
    case "dangling-else":
      return [`${decision.token}`];
    case "adjacent-lists":
      // All that one list repeats is one finding.
      return [
        classic.place && grammar.rules[classic.place.rule]!.lhs === classic.first
          ? `${classic.first}`
          : `${classic.first} ${classic.second}`,
      ];
    case "mid-rule-action":
      return midRulesOf(grammar, one).map(String);
    default: {
      const other = items.rule[readings[0].item]!;
      if (choices[0] !== "shift") return [`${cause} ${[lhs, grammar.rules[other]!.lhs].sort()}`];
      if (cause !== "ambiguity") return [`${cause} ${lhs}`];
      return [`${cause} reduce ${rule}`, `${cause} ${lhs} shift ${other}`];
    }
  }
}

/** The unresolved conflicts come first; otherwise the groups are in the order of their rules. */
export function groupCases(contexts: Contexts, cases: readonly Case[]): Group[] {
  const { grammar } = contexts.tables;
  const classics = cases.map((one) => classicOf(contexts, one));
  const leaders = cases.map((_, i) => i);
  const leaderOf = (i: number): number => {
    while (leaders[i] !== i) i = leaders[i] = leaders[leaders[i]!]!;
    return i;
  };
  const holders = new Map<string, number>();
  cases.forEach((one, i) => {
    for (const key of keysOf(contexts, one, classics[i])) {
      leaders[leaderOf(i)] = leaderOf(cached(holders, `${classics[i]?.name} ${key}`, () => i));
    }
  });
  const members = new Map<number, number[]>();
  cases.forEach((_, i) => cached(members, leaderOf(i), () => []).push(i));

  const groups = Array.from(members.values(), (own) => {
    const inside = own.map((i) => cases[i]!);
    const kinds = own.map((i) => classics[i]);
    const classic = kinds.find((kind) => kind?.name === "operators" && kind.hidden !== undefined) ?? kinds[0];
    const start = inside.reduce(
      (least, { choices }) => Math.min(least, grammar.rules[choices[1]]!.span.start),
      Infinity,
    );
    const places = kinds.flatMap((kind) => (kind?.name === "adjacent-lists" && kind.place) || []);
    const distinct = new Map(places.map((place) => [`${place.rule} ${place.at}`, place]));
    return { classic, cases: inside, places: [...distinct.values()], start };
  });
  groups.sort((a, b) => Number(a.cases[0]!.settled) - Number(b.cases[0]!.settled) || a.start - b.start);
  return groups.map(({ classic, cases, places }) => ({ classic, cases, places }));
}
