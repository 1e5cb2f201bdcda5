/** What is said of each kind of finding: its title, its cause, and the way out. */
import { listed } from "../../diagnostics/words.js";
import type { Case } from "../../explain/cases.js";
import { hasIdlePrec, type Classic } from "../../explain/classics.js";
import type { Fix } from "../../explain/fixes/index.js";
import type { Finding } from "../../explain/index.js";
import { precedenceOfRule, type Grammar, type SymbolId } from "../../grammar/grammar.js";
import type { LrMethod } from "../../lr/automaton.js";
import { code, type Inline, type Phrase } from "../document.js";
import { joined, METHOD_NAMES, type Notation } from "./notation.js";

interface Account {
  readonly title: string;
  readonly cause: Phrase[];
  /** For when no fix has been found. */
  readonly advice: Phrase[];
}

const MAX_NAMES = 8;

/** `a, b and 5 more` */
export function someOf(notation: Notation, symbols: readonly SymbolId[], conjunction = "and"): Inline[] {
  const all = [...new Set(symbols)].sort((a, b) => a - b);
  const shown = (all.length > MAX_NAMES ? all.slice(0, MAX_NAMES - 1) : all).map(notation.symbol);
  const more = shown.length < all.length ? [`${all.length - shown.length} more`] : [];
  return joined([...shown, ...more], ", ", ` ${conjunction} `);
}

const lhsOf = (grammar: Grammar, rule: number): SymbolId => grammar.rules[rule]!.lhs;

const AMBIGUOUS = "The grammar is ambiguous";

export function accountOf(notation: Notation, method: LrMethod, finding: Finding): Account {
  const { classic, example } = finding;
  if (example.settled) return settled(notation, finding);
  switch (classic?.name) {
    case "operators":
      return operators(notation, finding, classic.hidden);
    case "dangling-else":
      return danglingElse(notation, example);
    case "adjacent-lists":
      return adjacentLists(notation, example, classic);
    case "mid-rule-action":
      return midRuleAction(notation, example);
    case "idle-prec":
      return { ...general(notation, finding), title: "A %prec that does nothing" };
    case "merged-states":
      return mergedStates(method, example);
    case "weak-method":
      return weakMethod(notation, method, example);
    default:
      return general(notation, finding);
  }
}

/** Why precedence that the user wrote did not act. */
export function idlePrecedence(notation: Notation, { cases }: Finding): Phrase[] {
  const { grammar } = notation;
  const idle = cases.find((one) => !one.settled && hasIdlePrec(grammar, one));
  if (idle) {
    const own = grammar.rules[idle.choices[1]]!.precedenceToken!;
    const lacking = [own, idle.decision.token].filter((token) => !grammar.symbols[token]!.precedence);
    const prec = code(`%prec ${notation.name(own)}`);
    const has = new Set(lacking).size > 1 ? " have" : " has";
    return [
      " The ",
      prec,
      " does nothing here: it is compared with the precedence of the next token, and ",
      someOf(notation, lacking),
      has,
      " none.",
    ];
  }
  const futile = cases.some(
    ({ choices }) => choices[0] !== "shift" && choices.some((rule) => grammar.rules[rule as number]!.precSpan),
  );
  return futile ? [" A ", code("%prec"), " cannot help, since precedence never compares two rules."] : [];
}

function settled(notation: Notation, { example, cases }: Finding): Account {
  const { grammar } = notation;
  const { reason } = example.decision.rulings.find(({ rule }) => rule === example.choices[1])!;
  const namesOf = (tokenOf: (one: Case) => SymbolId): string =>
    listed([...new Set(cases.map(tokenOf))].sort((a, b) => a - b).map(notation.name), "and", 5);
  const [ofTokens, ofRules] = [
    namesOf(({ decision }) => decision.token),
    namesOf(({ choices }) => grammar.rules[choices[1]]!.precedenceToken!),
  ];
  const title = {
    "higher-token": `Shifting ${ofTokens} after ${ofRules}`,
    "higher-rule": `Reducing ${ofRules} before ${ofTokens}`,
    left: `Grouping ${ofTokens} to the left`,
    right: `Grouping ${ofTokens} to the right`,
    nonassoc: `Forbidding chains of ${ofTokens}`,
  }[reason];
  const cause =
    example.cause === "ambiguity"
      ? ["The rules alone are ambiguous, and the precedence picks the reading."]
      : [
          "No input was found that has both readings, so the precedence may not be choosing between them, but turning away input that the rules allow.",
        ];
  return { title, cause, advice: [] };
}

function operators(notation: Notation, { cases }: Finding, hidden: SymbolId | undefined): Account {
  const { grammar } = notation;
  const tokens = cases.flatMap(({ decision, choices }) =>
    [decision.token, grammar.rules[choices[1]]!.precedenceToken ?? []].flat(),
  );
  const lacking = tokens.filter((token) => !grammar.symbols[token]!.precedence);
  const tied = cases.filter(
    ({ decision, choices }) => precedenceOfRule(grammar, choices[1]) && grammar.symbols[decision.token]!.precedence,
  );
  const bare = cases.find(({ choices }) => grammar.rules[choices[1]]!.precedenceToken === undefined)?.choices[1];
  const cause: Phrase[] = [`${AMBIGUOUS}: it does not say which operator takes the operand between two.`];
  if (lacking.length > 0) cause.push(" No precedence is declared for ", someOf(notation, lacking, "or"), ".");
  if (tied.length > 0) {
    cause.push(
      " ",
      code("%precedence"),
      " gives ",
      someOf(
        notation,
        tied.map(({ decision }) => decision.token),
      ),
      " a level but no associativity.",
    );
  }
  if (bare !== undefined) {
    const { lhs, rhs } = grammar.rules[bare]!;
    cause.push(
      " The alternative ",
      notation.string(rhs),
      " of ",
      notation.symbol(lhs),
      " has no token to take a precedence from",
    );
    cause.push(hidden === undefined ? "." : [": ", notation.symbol(hidden), " hides the operator from it."]);
  }
  const advice = [
    "Give each operator a ",
    code("%left"),
    ", ",
    code("%right"),
    " or ",
    code("%nonassoc"),
    " line, the loosest first, and a ",
    code("%prec"),
    " to each rule that does not end in its operator.",
  ];
  const title = cases.every((one) => hasIdlePrec(grammar, one))
    ? "A %prec that does nothing"
    : "Operators without precedence";
  return { title, cause, advice };
}

function danglingElse(notation: Notation, { decision, choices }: Case): Account {
  const { name, text } = notation.grammar.symbols[decision.token]!;
  const token = notation.symbol(decision.token);
  const isElse = /else/i.test(name + text) || (name === "e" && notation.grammar.notation === "textbook");
  const outer =
    notation.grammar.rules[choices[1]]!.rhs.length > 0
      ? [notation.symbol(lhsOf(notation.grammar, choices[1]))]
      : ["construct"];
  return {
    title: isElse ? "The dangling else" : `A dangling ${name}, as in the dangling else`,
    cause: [
      `${AMBIGUOUS}: the part that begins with `,
      token,
      " is optional, so where one ",
      outer,
      " ends another, it could belong to either. Shifting gives it to the nearest, as most languages do.",
    ],
    advice: [
      "Give ",
      token,
      " a higher precedence than the rule without it, or end the construct with a closing token.",
    ],
  };
}

function adjacentLists(notation: Notation, { decision }: Case, lists: Classic & { name: "adjacent-lists" }): Account {
  const [first, second] = [notation.symbol(lists.first), notation.symbol(lists.second)];
  if (lists.place && lhsOf(notation.grammar, lists.place.rule) === lists.first && lists.second !== lists.first) {
    return {
      title: "A list of things that can be empty",
      cause: [
        `${AMBIGUOUS}: `,
        first,
        " repeats ",
        second,
        ", which can be empty, so the same input can be cut up in many ways.",
      ],
      advice: ["Let ", second, " match at least one token, and leave the repeating to ", first, "."],
    };
  }
  return {
    title: "Two nullable lists side by side",
    cause: [
      `${AMBIGUOUS}: `,
      second,
      " can come right after ",
      first,
      ". Both can be empty, and both can take ",
      notation.symbol(decision.token),
      ", so nothing tells where one ends and the other begins.",
    ],
    advice: ["Make one list of the two, and tell its items apart in an action; or put a token between them."],
  };
}

function midRuleAction(notation: Notation, { decision, cause }: Case): Account {
  return {
    title: "A mid-rule action that forces an early choice",
    cause: [
      "An action in the middle of a rule, shown as ",
      code("{…}"),
      ", is an empty rule of its own. To run it, the parser must commit to that alternative on seeing ",
      notation.symbol(decision.token),
      ", before the alternatives differ.",
      cause === "ambiguity" ? " The grammar is also ambiguous, as the example shows." : "",
    ],
    advice: [
      "Move the action to after the point where the alternatives differ, or give them one nonterminal that holds the action for all.",
    ],
  };
}

function mergedStates(method: LrMethod, { decision }: Case): Account {
  return {
    title: `States merged by ${METHOD_NAMES[method]}`,
    cause: [
      "The grammar is not at fault: what came earlier tells which move is right, and canonical LR(1) has no conflict here. But ",
      `${METHOD_NAMES[method]} has one state, ${decision.state}, for both inputs, and so forgets the difference.`,
    ],
    advice: ["Use ", code("--method ielr"), "."],
  };
}

function weakMethod(notation: Notation, method: LrMethod, { decision, choices, readings }: Case): Account {
  const rule = choices[readings[1].followed ? 0 : 1] as number;
  const [lhs, token] = [lhsOf(notation.grammar, rule), notation.symbol(decision.token)];
  const habit =
    method === "lr0"
      ? ["reduces whatever token comes next"]
      : ["reduces on every token in ", ...notation.applied("FOLLOW", lhs), ", wherever it may follow"];
  return {
    title: `Too little look-ahead in ${METHOD_NAMES[method]}`,
    cause: [
      "The grammar is not at fault: in this state ",
      token,
      " can never follow ",
      notation.symbol(lhs),
      `. But ${METHOD_NAMES[method]} `,
      habit,
      ".",
    ],
    advice: ["Use ", code("--method ielr"), "."],
  };
}

function general(notation: Notation, { example }: Finding): Account {
  const { grammar } = notation;
  const { cause, choices, decision, focus, exhausted, readings } = example;
  const token = notation.symbol(decision.token);
  const symbols = choices.flatMap((choice) => (choice === "shift" ? [] : [lhsOf(grammar, choice)]));
  const names = listed([...new Set(symbols)].map(notation.name), "or");
  if (cause === "ambiguity") {
    const proof = [
      `${AMBIGUOUS}: `,
      notation.symbol(focus[0].tree.symbol),
      " derives the example in two ways, so no amount of look-ahead can help.",
    ];
    if (choices[0] === "shift") {
      const advice = [
        "Change the rules so that one reading is left, for instance with a token that ends ",
        someOf(notation, symbols),
        ".",
      ];
      return { title: `Ambiguity: where ${names} ends`, cause: proof, advice };
    }
    const [one, other] = choices.map((rule) => grammar.rules[rule as number]!);
    if (one!.span === other!.span && one!.lhs === other!.lhs) {
      const cause = [
        `${AMBIGUOUS}: the optional parts and groups of one alternative match the same symbols in two ways.`,
      ];
      const advice = [
        "Nest the optional parts, so that the second needs the first: ",
        code("(x x?)?"),
        " for ",
        code("x? x?"),
        ".",
      ];
      return { title: `Ambiguity within an alternative of ${names}`, cause, advice };
    }
    const advice = ["Let only one of the two trees derive it, and if the difference matters, decide it in an action."];
    return {
      title: symbols[0] === symbols[1] ? `Ambiguity: two rules of ${names}` : `Ambiguity: ${names}`,
      cause: proof,
      advice,
    };
  }
  const verdict = exhausted
    ? "The search ran through every case, and found no input with both readings."
    : "Unproven: the search found no input with both readings within its budget, though there may be one.";
  if (readings.some(({ followed }) => !followed)) {
    const why = [token, " can follow here only by a way that precedence has closed, so the conflict does no harm."];
    return { title: `A choice that never arises at ${names}`, cause: why, advice: [] };
  }
  return {
    title: exhausted ? `One token of look-ahead is not enough for ${names}` : `An early choice at ${names}`,
    cause: [
      verdict,
      " The two inputs look the same up to and including ",
      token,
      ". What tells them apart comes later, and the parser must choose now.",
    ],
    advice: [
      "Put off the choice: let both readings share their rules until they differ, or have the lexer tell the two apart.",
    ],
  };
}

/** What to know before applying a fix. */
export const CAVEATS: Record<Fix["kind"], string> = {
  method: "",
  operators: "Later lines bind tighter. The order is the usual one; check it against your language.",
  shift: "The parser stays as it is, so do this only if its reading is the one you want.",
  lists: "The language stays the same, but check the actions of the lists.",
  delay: "It then runs later, which matters if it steers the lexer or opens a scope.",
  inline: "",
  remove: "No input that it accepts is lost.",
};
