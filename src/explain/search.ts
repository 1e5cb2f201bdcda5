/** Shares one budget of steps among the searches for ambiguities. */
import type { Clash } from "./clash.js";
import type { Contexts } from "./contexts.js";
import { unifiedReadings, type Readings } from "./readings.js";
import { reparse } from "./reparse.js";
import { Unifier, type Attempt } from "./unify.js";

const FIRST_LIMIT = 500;
/** A search keeps its steps in memory. */
const LAST_LIMIT = 128_000;
const REPARSE_LIMIT = 10_000;

/** An ambiguity; or that the search has tried everything; a clash for which the budget ran out has no entry. */
type Proofs = Map<Clash, Readings | "none">;

/** Searches in rounds, each four times as long as the last, so that a hard clash does not starve the easy ones. */
export function searchAmbiguities(
  contexts: Contexts,
  clashes: readonly Clash[],
  budget: number,
  wanted = Infinity,
): Proofs {
  const proofs: Proofs = new Map();
  if (clashes.length === 0) return proofs;
  const unifier = new Unifier(contexts);
  const attempt = (clash: Clash, limit: number, first: boolean): Attempt<Readings> => {
    const searched = unifier.search(clash, limit, (pair) => unifiedReadings(contexts, pair, clash.decision.token));
    // The search comes first because its examples are the shortest.
    if (searched.found || searched.exhausted || !first) return searched;
    const parsed = reparse(contexts, clash, REPARSE_LIMIT);
    return { ...parsed, steps: searched.steps + parsed.steps };
  };
  let open = clashes;
  for (let limit = FIRST_LIMIT; limit <= LAST_LIMIT && open.length > 0; limit *= 4) {
    for (const [i, clash] of open.entries()) {
      const share = Math.min(limit, limit === FIRST_LIMIT ? budget : budget / (open.length - i));
      if (share <= limit / 4) continue;
      const { found, exhausted, steps } = attempt(clash, share, limit === FIRST_LIMIT);
      budget -= steps;
      if (found || exhausted) proofs.set(clash, found ?? "none");
      if (found && --wanted === 0) return proofs;
    }
    open = open.filter((clash) => !proofs.has(clash));
  }
  return proofs;
}
