import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { codeOf, parserOf } from "../support/parser.js";
import { checked, LEX, thrownBy } from "./support.js";

const SUMS = `${LEX}%left '+'\n%type <number> e\n%%\ne : NUM | e '+' e { $$ = $1 + $3; } | ID { $$ = $1.length; } ;`;
const [one, plus] = [{ type: "NUM", value: 1 }, { type: "+" }];

test("the exports are those of the manual, and the text ones need a lexer", () => {
  const always = ["ParseError", "createParser", "locate", "parseTokens"];
  expect(Object.keys(checked("%token A\n%%\ns : A ;")).sort()).toEqual(always);
  expect(Object.keys(parserOf("%%\ns : 'a' ;")).sort()).toEqual([...always, "parse", "tokenize", "tryParse"].sort());
});

test("the types tell tokens and results apart", () => {
  const program = `import { parseTokens, tokenize, tryParse, type InputToken, type Result } from "./parser.js";
    for (const token of tokenize("")) if (token.type === "NUM") token.value.toFixed(); else token.value.trim();
    const result = tryParse("");
    export const value: Result = result.ok ? result.value : parseTokens([{ type: "+" }, { type: "NUM", value: 1, start: 0 }]);
    // @ts-expect-error
    export const valueless: InputToken = { type: "NUM" };
    // @ts-expect-error
    export const unknown: InputToken = { type: "-" };`;
  expect(checked(SUMS, program).parse("1 + ab")).toBe(3);
});

test("tokenize is lazy, gives every value, and runs no parser action", () => {
  const { tokenize } = parserOf(`${LEX}%%\ns : ID "<=" NUM { throw 1; } ;`);
  const tokens = tokenize("ab <= 12 ?")[Symbol.iterator]();
  expect([tokens.next().value, tokens.next().value, tokens.next().value]).toEqual([
    { type: "ID", value: "ab", start: 0, end: 2 },
    { type: "<=", value: "<=", start: 3, end: 5 },
    { type: "NUM", value: 12, start: 6, end: 8 },
  ]);
  expect(() => tokens.next()).toThrow('1:10: unexpected "?"');
});

test("a literal spelt like a named token keeps its quotes", () => {
  const { tokenize } = checked(`%token x\n%lex\n%%\n[0-9]  return x;\n[a-z]  return yytext;\n/lex\n%%\ns : x 'x' ;`);
  expect([...tokenize("1x")].map(({ type }) => type)).toEqual(["x", "'x'"]);
});

test("several start symbols each give their own type", () => {
  const grammar = `${LEX}%start word count\n%type <number> count\n%%\ncount : word NUM { $$ = $2; } ;\nword : ID ;`;
  const program = `import { createParser, parse } from "./parser.js";
    export const all: [string, number, number] = [parse(""), parse("", { start: "count" }), createParser({ start: "count" }).end()];
    // @ts-expect-error
    parse("", { start: "other" });`;
  const { parse, tryParse } = checked(grammar, program);
  expect([parse("a"), parse("a 2", { start: "count" }), tryParse("a 2").ok]).toEqual(["a", 2, false]);
  expect(() => parse("a", { start: "other" })).toThrow(TypeError);
});

test("each %param is an argument of every function, in scope in both kinds of action", () => {
  const grammar = `%param { base: number } { options: Map<string, number> }\n%token <number> N\n%type <number> s
%lex\n%%\n[0-9]+  { yylval = parseInt(yytext, base); return N; }\n/lex\n%%\ns : N { $$ = $1 + options.size; } ;`;
  const { parse, tryParse, tokenize, parseTokens, createParser } = checked(grammar);
  const params = [2, new Map([["a", 1]])];
  const parser = createParser(...params);
  parser.push({ type: "N", value: 5 });
  const values = [parse("101", ...params), tryParse("101", ...params).value, parser.end()];
  expect([...values, parseTokens(tokenize("101", ...params), ...params)]).toEqual([6, 6, 6, 6]);
});

describe("tokens that are handed in", () => {
  const { parseTokens, createParser, ParseError } = parserOf(SUMS);

  test("have errors with their own span, and no line", () => {
    const error = thrownBy(() => parseTokens([one, { ...one, start: 7, end: 9 }]));
    expect(error).toMatchObject({ start: 7, end: 9, line: 0, column: 0, found: "NUM" });
    expect(error.frame("f")).toBe('f: unexpected number, expected "+" or end of input');
    expect(() => parseTokens([{ type: "error" }])).toThrow(TypeError);
  });

  test("come from an iterator that is closed on failure", () => {
    let closed = false;
    function* tokens() {
      try {
        for (;;) yield one;
      } finally {
        closed = true;
      }
    }
    expect(() => parseTokens(tokens())).toThrow(ParseError);
    expect(closed).toBe(true);
  });

  test("are pushed into parsers that share nothing", () => {
    const [a, b] = [createParser(), createParser()];
    expect(a.expected()).toEqual(["ID", "NUM"]);
    for (const token of [one, plus, one]) a.push(token);
    b.push(one);
    expect([a.expected(), a.end(), b.end(), a.expected()]).toEqual([["$end", "+"], 2, 1, []]);
    expect(() => a.push(one)).toThrow("already ended");
  });

  test("fail a push parser for good", () => {
    const parser = createParser();
    const error = thrownBy(() => parser.push(plus));
    expect([thrownBy(() => parser.push(one)), thrownBy(() => parser.end())]).toEqual([error, error]);
  });
});

describe("a module holds only what is used", () => {
  const bundled = (name) =>
    buildSync({
      stdin: { contents: `${codeOf(SUMS).replaceAll(/^export /gm, "")}\nexport { ${name} };`, loader: "ts" },
      bundle: true,
      write: false,
      format: "esm",
    }).outputFiles[0].text;

  test("by the grammar", () => {
    expect(codeOf(SUMS)).not.toMatch(/yyrecover|yyspan|yy\.undo|yybegin|hopeless|yy\.queue|RegExp/);
  });

  test("by the program, once bundled", () => {
    expect(bundled("parse")).toMatch(/yymoves/);
    expect(bundled("parse")).not.toMatch(/yypull|yybyType/);
    expect(bundled("createParser")).not.toMatch(/yymoves/);
    expect(bundled("tokenize")).not.toMatch(/yycomb/);
    expect(bundled("locate")).not.toMatch(/yydecode/);
  });
});
