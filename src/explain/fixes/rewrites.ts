/** Fixes that change the rules, but not what the parser is meant to accept. */
import { Log } from "../../diagnostics/log.js";
import { joinSpans, textOf, type Span } from "../../diagnostics/source.js";
import { listed } from "../../diagnostics/words.js";
import { nameOf, type RuleId, type SymbolId } from "../../grammar/grammar.js";
import { codeTokens } from "../../syntax/code.js";
import type { ActionNode, Alternative } from "../../syntax/tree.js";
import type { Place } from "../classics.js";
import type { Contexts } from "../contexts.js";
import { insert, replace, type Editor, type Proposal } from "./editor.js";
import type { Edit } from "./edits.js";

/** Past these, writing a symbol out makes the grammar worse than the conflict does. */
const MAX_USES = 8;
const MAX_ALTERNATIVES = 24;

const actionsOf = ({ elements, action }: Alternative): ActionNode[] =>
  [...elements.map(({ term }) => term), action].filter((term) => term?.kind === "action");

const wordsOf = ({ elements }: Alternative): string[] => elements.map(({ term }) => textOf(term.span));

/** An EBNF term for these alternatives. It takes one place, so the `$n` around it stay as they are. */
function groupOf(editor: Editor, alternatives: readonly Alternative[]): string {
  const texts = alternatives.map((alternative) =>
    textOf(editor.extentOf(alternative))
      .trim()
      .replace(/^%empty$/, ""),
  );
  const solid = texts.filter(Boolean);
  const single = solid.length === 1 && !/\s/.test(solid[0]!);
  return (single ? solid[0]! : `(${solid.join(" | ")})`) + (solid.length < texts.length ? "?" : "");
}

/** Writes the alternatives of some nonterminals wherever they are used, and removes their rules. */
export function inlineEdits(editor: Editor, symbols: readonly SymbolId[]): Edit[] {
  const bodies = symbols.map((symbol) => editor.definitionsOf(symbol).flatMap(({ alternatives }) => alternatives));
  const users = editor.alternatives.filter((user) =>
    symbols.some((symbol) => editor.placesOf(symbol, user).length > 0),
  );
  const unfit = (own: Alternative[]): boolean =>
    own.length > MAX_ALTERNATIVES || own.some((body) => users.includes(body));
  if (users.length > MAX_USES || bodies.some(unfit)) return [];
  const uses = users.flatMap((user) => {
    const bodyAt = new Map(symbols.flatMap((symbol, i) => editor.placesOf(symbol, user).map((at) => [at, bodies[i]!])));
    return editor.grammar.notation === "yacc" ? inlineAsGroups(editor, user, bodyAt) : inlineAsRules(user, bodyAt);
  });
  return [...uses, ...symbols.flatMap((symbol) => editor.removeSymbol(symbol))];
}

function inlineAsGroups(editor: Editor, user: Alternative, bodyAt: Map<number, Alternative[]>): Edit[] {
  return Array.from(bodyAt, ([at, bodies]) => {
    const { term, label } = user.elements[at]!;
    const name = textOf(term.span);
    const named =
      !label &&
      actionsOf(user).some(({ code }) => ["$", "@", "["].some((sigil) => textOf(code).includes(sigil + name)));
    return replace(term.span, groupOf(editor, bodies) + (named ? `[${name}]` : ""));
  });
}

function inlineAsRules(user: Alternative, bodyAt: Map<number, Alternative[]>): Edit[] {
  let rules: string[][] = [[]];
  for (const [at, word] of wordsOf(user).entries()) {
    const choices = bodyAt.get(at)?.map(wordsOf) ?? [[word]];
    rules = rules.flatMap((words) => choices.map((choice) => [...words, ...choice]));
    if (rules.length > MAX_ALTERNATIVES) return [];
  }
  const prec = user.prec ? ` %prec ${user.prec.text}` : "";
  return [replace(user.span, rules.map((words) => (words.join(" ") || "ε") + prec).join(" | "))];
}

/** The parser then need not reduce to the symbols, and so need not choose so early. */
export function inline(editor: Editor, symbols: readonly SymbolId[]): Proposal {
  const names = listed(symbols.map((symbol) => nameOf(editor.grammar, symbol)));
  const summary = `Write out ${names} where ${symbols.length > 1 ? "they are" : "it is"} used, so that the choice can wait`;
  return { summary, edits: inlineEdits(editor, symbols) };
}

/** Follows a change of places, from 1, with the `$n` and `@n` of some actions. */
function renumber(actions: readonly ActionNode[], placeOf: (old: number) => number): Edit[] {
  const tokens = actions.flatMap(({ code }) => new Log().attempt(() => codeTokens(code)) ?? []);
  return tokens.flatMap(({ text, end }) => {
    const digits = /^[$@](?:<.*>)?(\d+)$/.exec(text)?.[1];
    const place = placeOf(Number(digits));
    return digits && place !== Number(digits) ? [{ start: end - digits.length, end, text: String(place) }] : [];
  });
}

/** Moves mid-rule actions `distance` symbols to the right. */
export function delayActions(editor: Editor, rules: readonly RuleId[], distance: number): Proposal {
  const passed = new Set<string>();
  const edits = rules.flatMap((rule) => {
    const { start } = editor.grammar.rules[rule]!.span;
    const isOwn = ({ term }: Alternative["elements"][number]): boolean =>
      term.kind === "action" && term.span.start <= start && start < term.span.end;
    const alternative = editor.alternatives.find(({ elements }) => elements.some(isOwn));
    const at = alternative?.elements.findIndex(isOwn) ?? -1;
    const [own, ...between] = alternative?.elements.slice(at, at + distance + 1) ?? [];
    if (!own || between.length < distance || between.some(({ term }) => term.kind === "action")) return [];
    const extentOf = ({ term, label }: typeof own): Span => joinSpans(term.span, label?.span ?? term.span);
    // At the very end it would give the rule its value.
    if (!alternative!.action && between.at(-1) === alternative!.elements.at(-1) && textOf(own.term.span).includes("$$"))
      return [];
    passed.add(textOf(between.at(-1)!.term.span));
    const later = actionsOf(alternative!).filter(({ span }) => span.start > start);
    return [
      { start: own.term.span.start, end: between[0]!.term.span.start, text: "" },
      insert(extentOf(between.at(-1)!).end, ` ${textOf(extentOf(own))}`),
      ...renumber(later, (old) =>
        old === at + 1 ? old + distance : old > at + 1 && old <= at + 1 + distance ? old - 1 : old,
      ),
    ];
  });
  return { summary: `Move the action${rules.length > 1 ? "s" : ""} past ${listed([...passed], "and", 4)}`, edits };
}

/** What a list of none or more repeats, each as the text of its symbols; nothing if the symbol is no such list. */
function itemsOfList({ tables: { grammar }, rulesOf }: Contexts, list: SymbolId): string[] {
  const name = nameOf(grammar, list);
  if (grammar.symbols[list]!.origin === "helper") return name.endsWith("*") ? [name.slice(0, -1)] : [];
  const bodies = rulesOf[list]!.map((rule) => grammar.rules[rule]!.rhs).filter(({ length }) => length > 0);
  const left = bodies.every((rhs) => rhs[0] === list);
  if (!left && !bodies.every((rhs) => rhs.at(-1) === list)) return [];
  return bodies.map((rhs) => (left ? rhs.slice(1) : rhs.slice(0, -1)).map((s) => nameOf(grammar, s)).join(" "));
}

/** Drops a list whose neighbour takes all that it could; in a list of lists, takes one item at a time. */
export function joinLists(editor: Editor, contexts: Contexts, { rule, at }: Place): Proposal[] {
  const { grammar } = editor;
  const { lhs, rhs } = grammar.rules[rule]!;
  const places = [at, at + 1];
  const alternative = editor.alternativeOf(rule);
  // An action would have to change too.
  if (alternative?.elements.length !== rhs.length || actionsOf(alternative).length > 0) return [];
  return [places, places.toReversed()].flatMap(([keep, drop]): Proposal[] => {
    const [kept, dropped] = [rhs[keep!]!, rhs[drop!]!];
    const items = itemsOfList(contexts, dropped);
    const { span } = alternative.elements[drop!]!.term;
    const usedElsewhere = grammar.rules.some(
      (other, id) => id !== rule && other.lhs !== dropped && other.rhs.includes(dropped),
    );
    const tidy = usedElsewhere || kept === dropped ? [] : editor.removeSymbol(dropped);
    const [keptName, droppedName] = [kept, dropped].map((symbol) => nameOf(grammar, symbol));
    if (kept === lhs && rhs.length === 2 && items.length === 1) {
      const summary = `Let ${keptName} take one ${items[0]} at a time, since it repeats anyway`;
      return [{ summary, edits: [replace(span, items[0]!), ...tidy] }];
    }
    if (items.length === 0 || !items.every((item) => itemsOfList(contexts, kept).includes(item))) return [];
    const summary =
      kept === dropped
        ? `Keep one ${keptName}, which takes as much as two`
        : `Drop ${droppedName}, since ${keptName} takes all that it could`;
    return [{ summary, edits: [editor.removeWithSpace(span), ...tidy] }];
  });
}

/** Removes rules that the parser never reduces, and with a symbol's last rule, the alternatives that use it. */
export function removeRules(editor: Editor, rules: readonly RuleId[]): Proposal {
  const { rules: all } = editor.grammar;
  // An alternative with optional parts is several rules, and must stay if any of them is used.
  const whole = rules.filter((rule) =>
    all.every(({ span }, other) => span !== all[rule]!.span || rules.includes(other)),
  );
  const doomed = new Set(whole.flatMap((rule) => editor.alternativeOf(rule) ?? []));
  const emptied = [...new Set(rules.map((rule) => editor.grammar.rules[rule]!.lhs))].filter((symbol) =>
    editor
      .definitionsOf(symbol)
      .every(({ alternatives }) => alternatives.every((alternative) => doomed.has(alternative))),
  );
  for (const user of editor.alternatives)
    if (emptied.some((symbol) => editor.placesOf(symbol, user).length > 0)) doomed.add(user);
  return {
    summary: `Remove the ${rules.length > 1 ? "rules" : "rule"} that the parser never uses`,
    edits: [...editor.removeAlternatives(doomed), ...emptied.flatMap((symbol) => editor.removeSymbol(symbol))],
  };
}
