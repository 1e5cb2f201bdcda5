/** Writes the lexer's tables and actions, as templates/generated.d.ts describes them. */
import { END, type SymbolId } from "../grammar/grammar.js";
import type { LexerAction } from "../lexer/action.js";
import { DEAD, type Dfa, type Lexer, type LexerRule } from "../lexer/lexer.js";
import { codeTokens } from "../syntax/code.js";
import { variablesOf } from "../syntax/code-shape.js";
import { bindingsFor } from "./action-scope.js";
import type { Context } from "./context.js";
import { constant, parameters, type Declaration } from "./declarations.js";
import { dispatcher } from "./dispatch.js";
import { tableText } from "./encode.js";
import { lexerFunction, plainToken, type TokenFacts } from "./lexer-actions.js";
import { code, comment, joined, lines, quoted, type Text } from "./text.js";
import { userCode } from "./user-code.js";

const SKIP = 1;

export const hasLineEnd = ({ rules }: Lexer): boolean => rules.some(({ trailing }) => trailing?.lineEnd);

/** Whether the scanner can go any distance past its last match, which it can only round a cycle of states with none. */
export function canRescan({ next, accept, classCount }: Dfa): boolean {
  const rowOf = (state: number): Int32Array => next.subarray(state * classCount, (state + 1) * classCount);
  const open = [...accept.keys()].filter((state) => state !== DEAD && accept[state]! < 0);
  const entries = new Int32Array(accept.length);
  for (const state of open) for (const target of rowOf(state)) entries[target]!++;
  const acyclic = open.filter((state) => entries[state] === 0);
  for (const state of acyclic) {
    for (const target of rowOf(state))
      if (--entries[target]! === 0 && target !== DEAD && accept[target]! < 0) acyclic.push(target);
  }
  return acyclic.length < open.length;
}

/** The match of each rule, and the code of those that the tables cannot stand for. */
function matchesOf(
  lexer: Lexer,
  width: number,
  facts: TokenFacts,
  context: Context,
): { matches: number[]; text: Text } {
  const tokens = context.grammar.terminalCount;
  const functions: Text[] = [];
  const calls = new Map<LexerAction, string>();
  const cases: string[] = [];
  const callOf = ({ pattern }: LexerRule, action: LexerAction): string => {
    if (!calls.has(action)) {
      const { text, call } = lexerFunction(action, `yylexerAction${calls.size + 1}`, facts, context);
      functions.push([comment(pattern), "\n", text, "\n"]);
      calls.set(action, call);
    }
    return calls.get(action)!;
  };
  const giving = (token: SymbolId | undefined): string =>
    token === undefined ? "yyNONE" : `yygive(yy, ${token}, yymatched(yy))`;
  const endRules = new Set(lexer.conditions.map(({ eofRule }) => eofRule));

  const matches = lexer.rules.map((rule, index) => {
    const { action, trailing } = rule;
    const token = action ? plainToken(action, context) : rule.token;
    const hasCode = action !== undefined && token === undefined;
    if (!hasCode && !trailing && !context.probe && !endRules.has(index)) {
      return token === undefined ? SKIP : token + (facts.isRead(token) ? tokens : 0);
    }
    const note = context.probe ? `yynote(yy, ${index}, start); ` : "";
    const cut = trailing
      ? `yycut(yy, start, ${trailing.head * width}, ${trailing.tail * width}, ${trailing.lineEnd}); `
      : "";
    return 2 * tokens + cases.push(`${note}${cut}return ${hasCode ? callOf(rule, action) : giving(token)};`) - 1;
  });
  const signature = { yy: "YYRun", match: "number", start: "number" };
  const name = lexer.locals.length > 0 ? "yyownAct" : "yyact";
  const dispatch = dispatcher({ name, parameters: signature, returns: "number", first: 2 * tokens, cases });
  return {
    matches,
    text: lexer.locals.length > 0 ? withLocals(lexer, [functions, dispatch], context) : [functions, dispatch],
  };
}

/** Puts the actions in a function that each parse calls once, with the lexer's own variables. */
function withLocals({ locals }: Lexer, actions: Text, context: Context): Text {
  const used = variablesOf(locals.flatMap(codeTokens));
  const bindings = lines(bindingsFor(used, new Map(), context), "  ");
  const variables = lines(
    locals.map((part) => userCode(part, [], context.relocate)),
    "  ",
  );
  return code`function yyactions(${parameters({ yy: "YYRun" }, bindings)}): typeof yyact {
${bindings}${variables}
${actions}
  return yyownAct;
}

function yyact(yy: YYRun, match: number, start: number): number {
  return yy.act!(yy, match, start);
}
`;
}

function movesOf(
  { next, accept, acceptAtEnd, classCount }: Dfa,
  matches: readonly number[],
  header: number,
): Int32Array {
  const width = header + classCount;
  const moves = new Int32Array(accept.length * width);
  for (let state = DEAD + 1; state < accept.length; state++) {
    const row = state * width;
    moves.set([matches[accept[state]!] ?? 0, row, matches[acceptAtEnd[state]!] ?? 0].slice(0, header), row);
    for (let i = 0; i < classCount; i++) moves[row + header + i] = next[state * classCount + i]! * width;
  }
  return moves;
}

export function scannerDeclarations(
  lexer: Lexer,
  facts: TokenFacts,
  context: Context,
): { tables: Declaration[]; actions: Text } {
  const { dfa, conditions } = lexer;
  const header = hasLineEnd(lexer) ? 3 : 2;
  const width = header + dfa.classCount;
  const { matches, text } = matchesOf(lexer, width, facts, context);
  const rangeOf = (point: number): number => dfa.boundaries.findLastIndex((boundary) => boundary <= point);
  const columns = dfa.classes.map((of) => header + of);
  const ascii = new Int32Array(128);
  dfa.boundaries.forEach((boundary, range) => boundary < 128 && ascii.fill(columns[range]!, boundary));
  const names = conditions.map(({ name }) => quoted(name));
  const tables = [
    constant("yymoves", tableText(movesOf(dfa, matches, header))),
    constant("yyascii", tableText(ascii)),
    constant("yybounds", tableText(dfa.boundaries.slice(rangeOf(128)))),
    constant("yycolumns", tableText(columns.slice(rangeOf(128)))),
    constant("yyINITIAL", conditions[0]!.start * width, "number"),
    { name: "YYCondition", text: code`type YYCondition = ${joined(names, " | ")};\n` },
    constant("yyconditions", code`[${joined(names, ", ")}]`),
    constant("yyfirstStates", tableText(conditions.map(({ start }) => start * width))),
    constant("yylineStates", tableText(conditions.map(({ lineStart }) => lineStart * width))),
    constant(
      "yyendMatches",
      tableText(conditions.map(({ eofRule }) => (eofRule === undefined ? END : matches[eofRule]!))),
    ),
  ];
  return { tables, actions: text };
}
