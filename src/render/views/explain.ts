/** The document of `tsyacc explain`. */
import { positionAt } from "../../diagnostics/source.js";
import { counted, listed } from "../../diagnostics/words.js";
import { cached } from "../../explain/cached.js";
import type { Case } from "../../explain/cases.js";
import { kindOf } from "../../explain/clash.js";
import type { Hunk } from "../../explain/fixes/edits.js";
import type { Fix } from "../../explain/fixes/index.js";
import type { Example, Explanation, Finding } from "../../explain/index.js";
import { END, type RuleId } from "../../grammar/grammar.js";
import type { Tables } from "../../lr/automaton.js";
import { talliesOf } from "../../lr/check.js";
import { dotOf } from "../../lr/items.js";
import { asWritten, reasonFor } from "../../lr/reason.js";
import { code, codeBlock, heading, list, paragraph, strong, trees } from "../document.js";
import type { Block, Document, Phrase } from "../document.js";
import { accountOf, CAVEATS, idlePrecedence, someOf } from "./explain-causes.js";
import { bracketedInput, bracketedSymbols, pointedInput, pointedSymbols, treeOf, visible } from "./explain-readings.js";
import type { Side } from "./explain-readings.js";
import { leftOut, METHOD_NAMES, Notation } from "./notation.js";

const MAX_FINDINGS = 100;
const MAX_ROWS = 10;
/** With this many findings, a list of them comes first. */
const LIST_FROM = 3;
const SIDES: readonly Side[] = [0, 1];

/** The last column may wrap. */
function columnsOf(rows: Phrase[][], titles: string[] = []): Block {
  const columns = rows[0]!.map((_, i) => ({ title: titles[i] ?? "", wraps: i === rows[0]!.length - 1 }));
  return { kind: "table", columns, rows };
}

function countsOf({ shiftReduce, reduceReduce }: Tables["conflicts"]): string {
  const parts = [
    shiftReduce > 0 ? [shiftReduce, "shift/reduce"] : [],
    reduceReduce > 0 ? [reduceReduce, "reduce/reduce"] : [],
  ] as [number, string][];
  return (
    listed(parts.filter(({ length }) => length > 0).map(([count, kind]) => counted(count, `${kind} conflict`))) ||
    "no conflicts"
  );
}

function countsIn(cases: readonly Case[]): string {
  if (cases[0]!.settled) return `${counted(cases.length, "conflict")} settled by precedence`;
  const shiftReduce = cases.filter((one) => kindOf(one) === "shift/reduce").length;
  return countsOf({ shiftReduce, reduceReduce: cases.length - shiftReduce });
}

export function explainDocument(explanation: Explanation): Document {
  const view = new View(explanation);
  const shown = explanation.findings.slice(0, MAX_FINDINGS);
  const title = `Conflicts in ${explanation.tables.grammar.source.file}`;
  const contents =
    shown.length >= LIST_FROM
      ? [
          list(
            shown.map((finding) => `${view.titleOf(finding)}, ${view.lineOf(finding.example.choices[1])}`),
            true,
          ),
        ]
      : [];
  const blocks = [
    heading(1, title),
    view.summary(),
    ...contents,
    ...shown.flatMap((finding, i) => [heading(2, `${i + 1}. ${view.titleOf(finding)}`), ...view.blocksOf(finding)]),
    ...leftOut(explanation.findings.length, shown.length, "finding"),
  ];
  return { title, blocks };
}

/** One finding by itself, for a page that sets a button beside its fix. */
export function findingDocument(explanation: Explanation, finding: Finding): Document {
  const view = new View(explanation);
  return { title: view.titleOf(finding), blocks: view.blocksOf(finding) };
}

class View {
  private readonly explanation: Explanation;
  private readonly tables: Tables;
  private readonly notation: Notation;

  constructor(explanation: Explanation) {
    this.explanation = explanation;
    this.tables = explanation.tables;
    this.notation = new Notation(asWritten(this.tables.grammar));
  }

  summary(): Block {
    const { tables } = this;
    const { findings } = this.explanation;
    const open = findings.filter(({ example }) => !example.settled).length;
    const settled = tables.decisions.reduce((sum, { rulings }) => sum + rulings.length, 0);
    const total = tables.conflicts.shiftReduce + tables.conflicts.reduceReduce;
    const foreseen = total > 0 && talliesOf(tables).every(({ found, expected }) => found === expected);
    const more = total > 0 ? `${settled} more` : counted(settled, "conflict");
    return paragraph(
      `The ${METHOD_NAMES[tables.method]} tables have ${countsOf(tables.conflicts)}`,
      total > 1 ? `, from ${counted(open, "cause")}` : "",
      foreseen ? [", as ", code("%expect"), " says."] : ".",
      settled === 0 ? "" : ` Precedence settled ${more}`,
      settled === 0
        ? ""
        : findings.length > open
          ? "."
          : ["; ", code("--all"), ` explains ${settled > 1 ? "those" : "it"}.`],
      findings.filter(({ fix }) => fix).length > 1
        ? " Each fix is for the file as it is now: apply one, then ask again."
        : "",
    );
  }

  titleOf(finding: Finding): string {
    return `${accountOf(this.notation, this.tables.method, finding).title} (${countsIn(finding.cases)})`;
  }

  blocksOf(finding: Finding): Block[] {
    const { example, fix } = finding;
    const { cause, advice } = accountOf(this.notation, this.tables.method, finding);
    const wayOut = advice.length > 0 ? [paragraph(strong("What to try."), " ", ...advice)] : [];
    return [
      ...this.places(finding),
      ...this.choice(finding),
      ...(example.cause === "ambiguity" ? this.oneExample(example) : this.twoExamples(example)),
      trees(
        ...SIDES.map((side) => ({
          caption: this.captionOf(example, side),
          tree: treeOf(this.notation, example, side),
        })),
      ),
      ...this.outcome(example),
      paragraph(strong("Cause."), " ", ...cause, ...idlePrecedence(this.notation, finding)),
      ...(fix ? this.fix(fix) : wayOut),
    ];
  }

  lineOf(rule: RuleId): string {
    const { source, rules } = this.tables.grammar;
    return `line ${positionAt(source, rules[rule]!.span.start).line}`;
  }

  /** Every rule that is to be reduced, with its tokens, where the example does not show them all. */
  private places({ cases }: Finding): Block[] {
    const tokens = new Map<RuleId, number[]>();
    for (const { choices, decision } of cases) {
      for (const rule of choices) if (rule !== "shift") cached(tokens, rule, () => []).push(decision.token);
    }
    if (new Set(cases.map(({ choices, decision }) => `${choices} ${decision.token}`)).size === 1) return [];
    const rows = [...tokens]
      .sort(([a], [b]) => a - b)
      .map(([rule, own]): Phrase[] => [this.lineOf(rule), this.notation.rule(rule), someOf(this.notation, own)]);
    return [
      columnsOf(rows.slice(0, MAX_ROWS), ["Where", "At the end of", "Before"]),
      ...leftOut(rows.length, MAX_ROWS, "rule"),
    ];
  }

  /** `shift` and `reduce`, or `reduce 1` and `reduce 2`. */
  private moveOf({ choices, items }: Case, side: Side): string {
    if (choices[0] !== "shift") return `reduce ${side + 1}`;
    return side === 1 ? "reduce" : this.tables.items.next[items[0][0]!]! < 0 ? "accept" : "shift";
  }

  /** The side whose move the table holds. It is neither if a third move wins, or `%nonassoc`. */
  private winnerOf({ choices, decision: { chosen } }: Case): Side | undefined {
    const choice = chosen.kind === "reduce" ? chosen.rule : chosen.kind === "error" ? undefined : "shift";
    return SIDES.find((side) => choices[side] === choice);
  }

  private captionOf(example: Case, side: Side): string {
    return this.moveOf(example, side) + (this.winnerOf(example) === side ? " (chosen)" : "");
  }

  private choice({ example, cases }: Finding): Block[] {
    const { notation, tables } = this;
    const { state, token } = example.decision;
    const rows = SIDES.map((side): Phrase[] => {
      const { item } = example.readings[side];
      const rule = tables.items.rule[item]!;
      return [this.moveOf(example, side), this.lineOf(rule), notation.item(rule, dotOf(tables.items, item))];
    });
    const where = `${cases.length > 1 ? "For example, in" : "In"} state ${state}, `;
    const next = token === END ? ["at the end of the input"] : ["with ", notation.symbol(token), " next"];
    return [paragraph(where, next, ", the parser has two moves:"), columnsOf(rows)];
  }

  /** The symbols, and the text if it adds anything. */
  private exampleRows(example: Example, side: Side): [string, Phrase][] {
    const symbols = pointedSymbols(this.notation, example, side);
    const input = example.inputs[side];
    const text = input && pointedInput(input, example.readings[side].point, this.explanation.separator);
    const adds = text && text !== symbols && `${text} ${this.notation.name(END)}` !== symbols;
    return [
      ["symbols", code(symbols)],
      ...(adds ? [[this.explanation.lexed ? "input" : "tokens", code(text)] as [string, Phrase]] : []),
    ];
  }

  private oneExample(example: Example): Block[] {
    const readings = SIDES.map((side) => [
      this.moveOf(example, side),
      code(bracketedSymbols(this.notation, example, side)),
    ]);
    return [
      paragraph(
        strong("Example."),
        " The parser must choose at the ",
        code("•"),
        ", and each move leads to a reading:",
      ),
      columnsOf([...this.exampleRows(example, 0), ...readings]),
    ];
  }

  private twoExamples(example: Example): Block[] {
    const rows = SIDES.flatMap((side) => {
      const reading: [string, Phrase] = ["read as", code(bracketedSymbols(this.notation, example, side))];
      return [...this.exampleRows(example, side), reading].map((row, i) => [
        i === 0 ? this.moveOf(example, side) : "",
        ...row,
      ]);
    });
    const real = example.readings.every(({ followed }) => followed);
    const lead = real
      ? ", and each input needs a different move:"
      : [". Where reducing is right, ", this.notation.symbol(example.decision.token), " does not come next:"];
    return [paragraph(strong("Examples."), " The parser must choose at the ", code("•"), lead), columnsOf(rows)];
  }

  private verdict({ decision, choices }: Example): Phrase[] {
    const { chosen } = decision;
    const reason = `, because ${reasonFor(this.tables, decision)}.`;
    if (chosen.kind === "error") return ["It makes neither move, and reports a syntax error", reason];
    if (chosen.kind === "accept") return ["It accepts", reason];
    if (chosen.kind === "shift")
      return [choices[0] === "shift" ? "It shifts" : "It takes a third move, and shifts", reason];
    const third = choices.includes(chosen.rule) ? "" : "takes a third move, and ";
    const lhs = this.notation.symbol(this.tables.grammar.rules[chosen.rule]!.lhs);
    return choices[0] === "shift" && !third
      ? ["It reduces", reason]
      : [`It ${third}reduces to `, lhs, ` (${this.lineOf(chosen.rule)})`, reason];
  }

  /** The move, and what running the tables on the example has shown to come of it. */
  private outcome(example: Example): Block[] {
    const { inputs, cause, readings } = example;
    const winner = this.winnerOf(example);
    const say = (...more: Phrase[]): Block =>
      paragraph(strong("What Yacc does."), " ", ...this.verdict(example), ...more);
    const rejection = (side: Side): string | undefined => {
      const { words, outcome } = inputs[side] ?? {};
      if (typeof outcome !== "number" || !readings[side].followed) return undefined;
      const word = words!.flat()[outcome];
      return word === undefined ? "at its end" : `at token ${outcome + 1} ("${visible(word)}")`;
    };
    const isBuilt = winner !== undefined && inputs[winner]?.outcome === "built";
    if (cause === "ambiguity") {
      if (isBuilt)
        return [
          say(" So it reads the example as:"),
          codeBlock(bracketedInput(this.notation, example, winner, inputs[winner]!) || "ε"),
        ];
      const lead = example.decision.chosen.kind === "error" ? "So" : "With the other conflicts resolved as they are,";
      return [say(rejection(0) ? ` ${lead} it rejects the example ${rejection(0)}.` : "")];
    }
    const loser = SIDES.find((side) => side !== winner && rejection(side));
    if (loser === undefined) return [say()];
    const [own, other] = loser === 0 ? ["first", "second"] : ["second", "first"];
    const rejects = isBuilt ? `accepts the ${other} example, but rejects the ${own}` : `rejects the ${own} example`;
    return [say(` So it ${rejects} ${rejection(loser)}, though the rules allow it.`)];
  }

  private fix({ summary, kind, hunks, remaining }: Fix): Block[] {
    const language = this.tables.grammar.notation === "yacc" ? "yacc" : undefined;
    const steps = hunks.flatMap((hunk) => [
      paragraph(instructionFor(hunk)),
      ...(hunk.added.length > 0 ? [codeBlock(hunk.added.join("\n"), language)] : []),
    ]);
    const others = remaining.shiftReduce + remaining.reduceReduce > 0;
    const outcome = others
      ? "Tried on a copy: these conflicts go, and none is new."
      : "Tried on a copy: no conflict is left.";
    return [
      paragraph(strong("Fix."), " ", [`${summary}.`, CAVEATS[kind], outcome].filter(Boolean).join(" ")),
      ...steps,
    ];
  }
}

function instructionFor({ line, removed, added }: Hunk): string {
  const lines = removed > 1 ? `lines ${line} to ${line + removed - 1}` : `line ${line}`;
  if (removed === 0) return line === 1 ? "Add at the top:" : `Add after line ${line - 1}:`;
  return added.length === 0 ? `Delete ${lines}.` : `Replace ${lines} with:`;
}
