/** Rewrites a grammar, and keeps its language. */
import type { Grammar } from "../../grammar/grammar.js";
import { removeEpsilon } from "./epsilon.js";
import { leftFactor } from "./left-factor.js";
import { removeLeftRecursion } from "./left-recursion.js";
import { grammarText, rewritingOf } from "./notation.js";
import type { Definition, Rewriting, Step } from "./rewriting.js";
import { toOperator } from "./to-operator.js";
import { removeUnproductive, removeUseless } from "./useless.js";

const TRANSFORMS = {
  "remove-left-recursion": removeLeftRecursion,
  "left-factor": leftFactor,
  "remove-epsilon"(grammar: Rewriting): void {
    if (grammar.deriving("empty").size === 0) return;
    removeUnproductive(grammar);
    removeEpsilon(grammar);
  },
  "remove-useless": removeUseless,
  "to-operator": toOperator,
};

export type TransformName = keyof typeof TRANSFORMS;

export interface Transformed {
  readonly starts: readonly string[];
  readonly definitions: readonly Definition[];
  /** The result in textbook notation. */
  readonly text: string;
  /** A transform with no steps found nothing to do. */
  readonly stages: readonly { readonly name: TransformName; readonly steps: readonly Step[] }[];
  /** What the reader must know of the result, in sentences. */
  readonly remarks: readonly string[];
}

/** Throws a `Refusal` if the result would be too large. */
export function transform(grammar: Grammar, names: readonly TransformName[]): Transformed {
  const rewriting = rewritingOf(grammar);
  const stages = names.map((name) => {
    rewriting.steps = [];
    TRANSFORMS[name](rewriting);
    return { name, steps: rewriting.steps };
  });
  const { starts } = rewriting;
  const definitions = rewriting.definitions();
  const remarks: string[] = [];
  if (
    names.includes("to-operator") &&
    starts.some((start) => rewriting.bodiesOf(start).some(({ length }) => length === 0))
  ) {
    remarks.push("The language has ε, which no operator grammar derives: the start symbol keeps one empty rule.");
  }
  if (grammar.symbols.some(({ precedence }) => precedence)) {
    remarks.push("The declarations of precedence are left out, since they were written for the old rules.");
  }
  return { starts, definitions, text: grammarText(starts, definitions), stages, remarks };
}
