/** Where the course's methods stop. All are counts, so that no answer depends on the machine. */
export const COURSE_LIMITS = {
  /** Of one trace. */
  moves: 1_000_000,
  /** Of a trace that backtracks. */
  searchMoves: 100_000,
  /** In all the rules of a transformed grammar. */
  symbols: 500_000,
  /** `classify` counts the states of canonical LR(1) up to here. */
  countedLr1States: 10_000,
  /** Operator precedence relates each pair of these. */
  operatorTerminals: 1000,
} as const;
