import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { raw, withLexer } from "./support.js";

const SPEC = raw`%%
\s+      ;
[a-z]+   return ID;
[a-z0-9]+$  { yylval = 1n; return LAST; }
.        return yytext;
<<EOF>>  return END;`;

function tokens(grammar, text, ...flags) {
  return workspace({ "g.y": grammar }).tsyacc("tokens", "g.y", "-e", text, ...flags);
}

test("JSON has each token with its place, and each error", () => {
  const { status, stdout, stderr } = tokens(withLexer(SPEC, "ID LAST END '+'"), "a \r\n+😀7", "--format", "json");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^<input>:2:2: error: .*😀/)]);
  expect(JSON.parse(stdout)).toEqual({
    formatVersion: 1,
    count: 4,
    tokens: [
      { type: "ID", symbol: "ID", text: "a", value: "a", start: 0, end: 1, line: 1, column: 1 },
      { type: "+", symbol: "'+'", text: "+", value: "+", start: 4, end: 5, line: 2, column: 1 },
      { type: "LAST", symbol: "LAST", text: "7", value: "1", start: 7, end: 8, line: 2, column: 4 },
      { type: "END", symbol: "END", text: "", value: "", start: 8, end: 8, line: 2, column: 5 },
    ],
    errors: [{ message: expect.stringContaining("😀"), start: 5, end: 7, line: 2, column: 2 }],
  });
});

test("--explain gives every rule that matched, and each reason", () => {
  const { stdout } = tokens(withLexer(SPEC, "ID LAST END 'if' '+'"), "if+iff+x+y\n", "--explain", "--format", "json");
  const { rules, matches } = JSON.parse(stdout);
  const summary = ({ reason, candidates, tokens }) =>
    `${reason} [${tokens}] ${candidates.map(({ rule, end }) => `${rules[rule].pattern}@${end}`).join(" ")}`;
  expect(matches.map(summary)).toEqual([
    'made [0] "if"@2 [a-z]+@2 .@1',
    'yytext [1] .@3 "+"@3',
    'longest [2] [a-z]+@6 "if"@5 .@4',
    'yytext [3] .@7 "+"@7',
    "earlier [4] [a-z]+@8 .@8",
    'yytext [5] .@9 "+"@9',
    "longest [6] [a-z0-9]+$@11 [a-z]+@10 .@10",
    raw`only [] \s+@11`,
    "end [7] <<EOF>>@11",
  ]);
});

test("a grammar of literals has a lexer, and one with a bare name is told that it has none", () => {
  expect(tokens("%%\ns : 'a'+ ;", "aa").stdout).toMatch(/\n2 tokens\n$/);
  expect(tokens("%token N\n%%\ns : N ;", "1")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^g.y:1:8: error: .*no lexer/),
  });
});

test("in textbook notation the terminals are the tokens", () => {
  const { status, stdout, stderr } = tokens("E -> E + id | id", "id+id ?", "--explain", "--format", "json");
  expect(JSON.parse(stdout).tokens.map(({ symbol, start }) => `${symbol}@${start}`)).toEqual(["id@0", "+@2", "id@3"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^<input>:1:7: error: \? is not a terminal/)]);
});

test("a value with a cycle, and a long text with control characters, stay on their line", () => {
  const spec = "%%\n(?s:.+) { const self: any = {}; self.self = self; yylval = self; return T; }";
  const { stdout } = tokens(withLexer(spec, "T", "%token <object> T"), `\x1b\u2028\n${"x".repeat(100)}`);
  expect(stdout.split("\n")[2]).toMatch(/^ {2}1:1 +T +"\\u001b\\u2028\\nx+… +\[object\]$/);
});
