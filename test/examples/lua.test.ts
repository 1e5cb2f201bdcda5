import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT } from "../support/cli.js";
import { randomOf, times } from "../support/random-grammar.js";
import { hasTools } from "../support/tools.js";
import { loadExample } from "./load.js";
import { sourceOf } from "./lua-source.js";
import { compareOnDeletions, luac, luacErrorLine, luaFiles } from "./luac.js";

const lua = loadExample("lua");
const { parse, tryParse } = lua;

/** luac's listing of the code and constants, without addresses and line numbers. */
function bytecode(text) {
  const { stdout, stderr } = luac(["-p", "-l", "-l"], text);
  expect(stderr).toBe("");
  return stdout.replace(/0x[\da-f]+|<stdin:\d+,\d+>|\t\[\d+\]/g, "");
}

const expectSameBytecode = (text) => expect(bytecode(sourceOf(parse(text)))).toBe(bytecode(text));

function nodesOf(value) {
  if (typeof value !== "object") return [];
  return "span" in value ? [value] : Object.values(value).flatMap(nodesOf);
}

/** The kinds of the nodes whose spans overlap a sibling's, or leave their parent's. */
function misplaced(value, { start, end }) {
  const nodes = nodesOf(value).sort((a, b) => a.span.start - b.span.start);
  return nodes.flatMap(({ span, ...fields }, i) => [
    ...(span.start < (nodes[i - 1]?.span.end ?? start) || span.end > end ? [fields.kind] : []),
    ...misplaced(fields, span),
  ]);
}

describe("examples/lua", () => {
  it("gives a node the span of its text", () => {
    const text = "#!lua\nreturn --[[a]] [==[b]]]=]c]==], -x ^ 2 -- d";
    const spans = parse(text)[0].values.map(({ span }) => text.slice(span.start, span.end));
    expect(spans).toEqual(["[==[b]]]=]c]==]", "-x ^ 2"]);
  });

  it("reports each mistake once, and keeps the statements around them", () => {
    const text = readFileSync(join(ROOT, "examples/lua/mistakes.lua"), "utf8");
    const { value, errors } = tryParse(text);
    expect(errors.map(({ line }) => line)).toEqual([2, 6, 8, 9, 10, 15]);
    expect(value.map(({ kind }) => kind)).toEqual(["localFunction", "local", "broken", "broken", "local"]);
  });

  it.each([
    ["x = 3x", "1:5: malformed number 3x"],
    ['x = "é\\é"', "1:7: invalid escape sequence \\é"],
    ['x = "a\ny = 1', "1:5: unfinished string"],
    ["x = 1 --[=[ ]]", "unfinished long comment"],
  ])("has one error for %j", (text, message) => {
    expect(tryParse(text).errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
  });
});

const words = (text) => text.trim().split(/\s+/);

const NUMERALS = words(`
  0 007 3. .5 3.e2 1e+2 1E-2 1e 1e+ 1.2.3 1..2 1...2 3x 1_0 1f .e1 0x 0x. 0xg 0XfF 0xe+1 0x.8 0xA.8p1 0x1P-2 0x1p 0x1p+
  0x1.p1 0x.p1 0x1e+1 1p1 1e1.5 0b1 9223372036854775807 9223372036854775808 0xffffffffffffffffff 1e999 0x0p9999 0x1.8p-1073`);

const STRINGS = [
  ...words(String.raw`
    "\a\b\f\n\r\t\v\\\"\'" '"' "'" "\q" "\x4" "\x41" "\xZZ" "\xfF0" "\0" "\0011" "\255" "\256" "\u" "\u41" "\u{}" "\u{41"
    "\u{7F}\u{80}\u{7ff}\u{800}\u{FFFF}\u{10000}\u{200000}\u{4000000}\u{7FFFFFFF}" "\u{000000000041}" "\u{80000000}"
    "é😀" "\é" "\\z" "\z" "a "a\" "a\ 'a" [[]] [[\n]] [[a]]] [=[]]]=] [=[]==]]=] [==[]=]==] [=[a]] [= [=a [[é]] [[[[]]`),
  ...["\n", "\r", "\r\n", "\n\r", "\n\n", "\r\r\n"].flatMap((end) => [
    `"a${end}b"`,
    `"a\\${end}b"`,
    `"a\\z ${end}\t b"`,
    `[[${end}a${end}]]`,
  ]),
];

const CHUNKS = `
  | ;;; | return | return; | return;; | return 1 x = 1 | do return end x = 1 | ::a:: goto a | while a do break end
  | local a <const>, b <close> = 1 | local a <const>= 1 | local function a.b() end | function a.b.c:d(e, ...) end
  | function a:b.c() end | function f(..., a) end | function f(a,) end | f(a,) | f{}'a'[[b]]:c"d" | a:b | a.b | (a) = 1
  | (a).b, c[1] = 1 | f() = 1 | a, f() = 1 | a = f (g)() | f() (g)() | f(); (g)() | a = 1 (g)() | "a":b() | a = {,}
  | a = {1; b = 2, [3] = 4;} | a = {b.c = 1} | a = b != c | a = b ~ ~c | for a = 1 do end | for a, b = 1, 2 do end
  | for a = 1, 2, 3 do end | for a, b in c, d do end | repeat local a until a | if a then elseif b then else end
  | if a then else else end | goto = 1 | a.end = 1 | é = 1 | a = ... | a = b.....c | --[[ a ]] b() | --[ a ]] b | --[=a
  | --[==[ ]] ]==] b() | --[[ | ---[[\na() | --[=\na() | --\ra() | #!a\nb() | # | \n#!a | a = \n#b | \uFEFF#!a\nb()
  | a\v=\f1 | a\u00a0= 1`
  .split(/\n? +\| /)
  .concat([...NUMERALS, ...STRINGS].map((literal) => `return ${literal}`));

describe.runIf(hasTools("luac5.4"))("examples/lua against luac", () => {
  it.each(CHUNKS)("agrees on %j", (text) => {
    if (luacErrorLine(text) === 0) expectSameBytecode(text);
    else expect(tryParse(text).ok).toBe(false);
  });

  it("groups every pair of operators as Lua does", () => {
    const binary = words("or and < > <= >= ~= == | ~ & << >> .. + - * / // % ^");
    const pairs = binary.flatMap((second) => [
      ...binary.map((first) => `x = a ${first} b ${second} c`),
      ...words("not # - ~").map((first) => `x = ${first} a ${second} ${first} b ${second} c`),
    ]);
    expectSameBytecode(pairs.join("\n"));
  });

  it("agrees on random runs of the characters that literals and comments are made of", () => {
    const { pick, below } = randomOf(1);
    const alphabets = ["01.exp+-", '[]=-"\n', '"\\zx1 \n'].map((characters) => [...characters]);
    const texts = alphabets.flatMap((alphabet) =>
      times(100, () => `return ${alphabet[0]}${times(1 + below(6), () => pick(alphabet)).join("")}`),
    );
    expect(texts.filter((text) => tryParse(text).ok !== (luacErrorLine(text) === 0))).toEqual([]);
  });
});

// Penlight installs no program, so dpkg is asked. If it is missing, hasTools says so.
const hasPackages = () => spawnSync("dpkg", ["-L", "lua-penlight"]).status === 0 || hasTools("lua-penlight");

describe.runIf(hasTools("luac5.4", "dpkg", "luarocks") && hasPackages())(
  "examples/lua on Penlight and LuaRocks",
  () => {
    it("parses each file to a tree that compiles as the file does, with spans that nest", () => {
      const files = luaFiles();
      expect(files.length).toBeGreaterThan(100);
      for (const { path, text } of files) {
        expectSameBytecode(text);
        expect(misplaced(parse(text), { start: 0, end: text.length }), path).toEqual([]);
      }
    });

    it("agrees with luac, to the line, when a token is deleted", () => {
      const tally = compareOnDeletions(lua, luaFiles(), 300, randomOf(2).below);
      expect(tally).toMatchObject({ otherVerdict: [], otherLine: [] });
      expect(tally.accepted).toBeGreaterThan(15);
      expect(tally.rejected).toBeGreaterThan(200);
    });
  },
);
