/** Expands `x?` and groups in place: one alternative gives a shape for each way through it. */
import type { Bound, Binder } from "./terms.js";
import type { Sequence } from "./actions.js";
import type { DraftSymbol } from "./symbol-table.js";

export interface SequenceShape {
  readonly kind: "sequence";
  readonly sequence: Sequence;
  /** One for each element. */
  readonly parts: readonly Shape[];
}

export type Shape =
  SequenceShape | { readonly kind: "symbol"; readonly symbol: DraftSymbol } | { readonly kind: "absent" | "mid-rule" };

/** Past this many expansions of one alternative, its last parts become nonterminals. */
export const MAX_EXPANSIONS = 256;

export class Expander {
  private readonly known = new Map<Bound, readonly Shape[]>();
  private readonly binder: Binder;
  private readonly symbolOf: (bound: Bound) => DraftSymbol;

  constructor(binder: Binder, symbolOf: (bound: Bound) => DraftSymbol) {
    this.binder = binder;
    this.symbolOf = symbolOf;
  }

  sequence(sequence: Sequence): SequenceShape[] {
    const { elements } = sequence.alternative;
    // A group's action runs when its rule is reduced, which for a mid-rule action after it would be too late.
    const lastMidRule = elements.findLastIndex(({ term }) => term.kind === "action");
    let count = 1;
    const choices = elements.map(({ term }, i): readonly Shape[] => {
      if (term.kind === "action") return [{ kind: "mid-rule" }];
      const bound = this.binder.bind(term, sequence.scope);
      const shapes = this.within(bound, i < lastMidRule && bound.hasAction ? 0 : MAX_EXPANSIONS / count);
      count *= shapes.length;
      return shapes;
    });
    return Array.from({ length: count }, (_, way) => {
      let stride = count;
      const parts = choices.map((shapes) => shapes[Math.floor(way / (stride /= shapes.length)) % shapes.length]!);
      return { kind: "sequence", sequence, parts };
    });
  }

  /** The term's shapes, or its nonterminal if they are more than `most`. */
  within(bound: Bound, most = MAX_EXPANSIONS): readonly Shape[] {
    const shapes = this.term(bound);
    return shapes.length <= most ? shapes : [{ kind: "symbol", symbol: this.symbolOf(bound) }];
  }

  term(bound: Bound): readonly Shape[] {
    const { term, scope, operands } = bound;
    const optional = term.kind === "repeat" && term.operator === "?";
    if (!optional && term.kind !== "group") return [{ kind: "symbol", symbol: this.symbolOf(bound) }];
    let shapes = this.known.get(bound);
    shapes ??=
      term.kind === "group"
        ? term.alternatives.flatMap((alternative) => this.sequence({ alternative, scope }))
        : [{ kind: "absent" }, ...this.within(operands[0]!)];
    this.known.set(bound, shapes);
    return shapes;
  }
}
