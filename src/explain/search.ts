/** Shares one budget of steps among the searches for ambiguities. */
import type { Clash } from "./clash.js";
import type { Contexts } from "./contexts.js";
import { unifiedReadings, type Readings } from "./readings.js";
import { Unifier } from "./unify.js";

const FIRST_LIMIT = 500;
/** A search keeps its steps in memory. */
const LAST_LIMIT = 128_000;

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
  let open = clashes;
  for (let limit = FIRST_LIMIT; limit <= LAST_LIMIT && open.length > 0; limit *= 4) {
    for (const [i, clash] of open.entries()) {
      const share = Math.min(limit, limit === FIRST_LIMIT ? budget : budget / (open.length - i));
      if (share <= limit / 4) continue;
      const { token } = clash.decision;
      const { found, exhausted, steps } = unifier.search(clash, share, (pair) =>
        unifiedReadings(contexts, pair, token),
      );
      budget -= steps;
      if (found || exhausted) proofs.set(clash, found ?? "none");
      if (found && --wanted === 0) return proofs;
    }
    open = open.filter((clash) => !proofs.has(clash));
  }
  return proofs;
}
