/** Checks that every name in the rules means something, before any is lowered. */
import type { Log } from "../diagnostics/log.js";
import { counted, didYouMean } from "../diagnostics/words.js";
import type { Alternative, Call, Definition, GrammarFile, Name, Term } from "../syntax/tree.js";
import type { SymbolTable } from "./symbol-table.js";

/** The definitions of each rule with parameters. */
export type Templates = ReadonlyMap<string, readonly Definition[]>;

const BUILT_IN = ["list", "list1"];
/** Each suggestion reads all the names, and a file with no %token line may have thousands of unknown ones. */
const MAX_SUGGESTIONS = 50;

export function collectTemplates({ definitions }: GrammarFile, table: SymbolTable, log: Log): Templates {
  const templates = new Map<string, Definition[]>();
  for (const definition of definitions) {
    const { lhs, parameters } = definition;
    if (parameters.length === 0) continue;
    const others = templates.get(lhs.text) ?? [];
    const arity = table.resolve(lhs)?.terminal === false ? 0 : (others[0] ?? definition).parameters.length;
    if (arity !== parameters.length) {
      log.error("arity", lhs.span, `${lhs.text} is also defined with ${counted(arity, "parameter")}`);
      continue;
    }
    const repeated = parameters.find(({ text }, i) => parameters.findIndex((other) => other.text === text) < i);
    if (repeated) log.error("redeclared", repeated.span, `${lhs.text} has two parameters called ${repeated.text}`);
    templates.set(lhs.text, [...others, definition]);
  }
  return templates;
}

/** Tells whether every call has a rule to go to, with the right number of arguments. */
export function checkNames(file: GrammarFile, table: SymbolTable, templates: Templates, log: Log): boolean {
  const reported = new Set<string>();
  const nonterminals = new Set(
    file.declarations.flatMap(({ kind, symbols }) =>
      kind === "nterm" ? symbols.map(({ symbol }) => symbol.text) : [],
    ),
  );
  let parameters: readonly string[] = [];
  let callsResolve = true;

  let suggestions = 0;
  const suggest = (name: string): string =>
    ++suggestions > MAX_SUGGESTIONS ? "" : didYouMean(name, [...parameters, ...table.knownNames()]);

  const checkName = (name: Name): void => {
    const { text, span } = name;
    if (parameters.includes(text) || table.resolve(name) || reported.has(text)) return;
    if (templates.has(text) || BUILT_IN.includes(text)) {
      const hint = `call it with no space before the (, as in ${text}(x), or define it as a rule of its own`;
      return log.error("arity", span, `${text} takes arguments`, hint);
    }
    // Bison takes a nonterminal that is declared and has no rules as merely useless.
    if (nonterminals.has(text)) return table.declareWithoutRules(name);
    reported.add(text);
    const suggestion = suggest(text);
    const hint = suggestion ? undefined : `declare it with %token ${text}, or give it a rule`;
    log.error("undefined-symbol", span, `${text} is not a token and has no rules${suggestion}`, hint);
  };

  const checkCall = ({ callee, args }: Call): void => {
    const { text, span } = callee;
    const errorsBefore = log.errorCount;
    const arity = templates.get(text)?.[0]!.parameters.length ?? (BUILT_IN.includes(text) ? 2 : undefined);
    if (parameters.includes(text) || (table.resolve(callee) && !templates.has(text))) {
      log.error("arity", span, `${text} takes no arguments`, "a group needs a space before its (");
    } else if (arity === undefined) {
      const suggestion = didYouMean(text, [...templates.keys(), ...BUILT_IN]);
      log.error("undefined-symbol", span, `no rule with parameters is called ${text}${suggestion}`);
    } else if (arity !== args.length) {
      const hint = templates.has(text)
        ? undefined
        : `write ${text}(item, separator); with no separator, item* or item+`;
      log.error("arity", span, `${text} takes ${counted(arity, "argument")}, not ${args.length}`, hint);
    }
    callsResolve &&= log.errorCount === errorsBefore;
    args.forEach(checkTerm);
  };

  const checkTerm = (term: Term): void => {
    if (term.kind === "name") checkName(term);
    else if (term.kind === "literal") table.resolve(term);
    else if (term.kind === "call") checkCall(term);
    else if (term.kind === "repeat") checkTerm(term.operand);
    else term.alternatives.forEach(checkAlternative);
  };

  const checkAlternative = ({ elements, prec }: Alternative): void => {
    for (const { term } of elements) if (term.kind !== "action") checkTerm(term);
    if (!prec || parameters.includes(prec.text)) return;
    if (!table.resolve(prec)) {
      const message = `${prec.text} is not declared, so this %prec does nothing${suggest(prec.text)}`;
      log.warning("useless-precedence", prec.span, message, `declare it with %precedence ${prec.text}`);
    }
    if (!table.token(prec).terminal)
      log.error("bad-prec", prec.span, `%prec takes a token, and ${prec.text} has rules`);
  };

  for (const definition of file.definitions) {
    parameters = definition.parameters.map(({ text }) => text);
    definition.alternatives.forEach(checkAlternative);
  }

  for (const { kind, symbols } of file.declarations) {
    for (const { symbol } of kind === "type" || kind === "nterm" ? symbols : []) {
      const { text, span } = symbol;
      const known = table.resolve(symbol);
      if (known?.terminal && kind === "nterm") log.error("redeclared", span, `${text} is already a token`);
      if (known || templates.has(text) || reported.has(text)) continue;
      log.warning("useless-rule", span, `${text} is declared, but has no rules${suggest(text)}`);
    }
  }
  return callsResolve;
}
