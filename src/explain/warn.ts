import type { Log } from "../diagnostics/log.js";
import { listed } from "../diagnostics/words.js";
import { nameOf, ruleText, type RuleId } from "../grammar/grammar.js";
import type { Tables } from "../lr/automaton.js";
import { talliesOf } from "../lr/check.js";

/** One warning for each rule that loses a conflict, unless `%expect` foresaw the count. */
export function warnOfConflicts(tables: Tables, log: Log): void {
  const { grammar } = tables;
  for (const { kind, name, found, expected } of talliesOf(tables)) {
    if (found === expected) continue;
    const losers = new Map<RuleId, Set<string>>();
    for (const { token, conflict } of tables.decisions) {
      if (!conflict) continue;
      for (const rule of kind === "reduce/reduce"
        ? conflict.rules.slice(1)
        : conflict.rules.slice(0, +conflict.shift)) {
        losers.set(rule, (losers.get(rule) ?? new Set<string>()).add(nameOf(grammar, token)));
      }
    }
    for (const [rule, tokens] of losers) {
      const message = `${kind} conflict on ${listed([...tokens], "and", 6)}: ${ruleText(grammar, rule)} is not reduced`;
      log.warning(name, grammar.rules[rule]!.span, message, "tsyacc explain shows an example and how to fix it");
    }
  }
}
