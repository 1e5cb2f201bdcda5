import { describe, expect, it } from "vitest";
import { checkTypes } from "../../examples/compiler/check.js";
import { optimise } from "../../examples/compiler/optimise.js";
import { toRegisterCode } from "../../examples/compiler/registers.js";
import { collectSymbols } from "../../examples/compiler/symbols.js";
import { toThreeAddress } from "../../examples/compiler/three-address.js";
import { workspace } from "../support/cli.js";
import { randomOf, times } from "../support/random-grammar.js";
import { hasTools } from "../support/tools.js";
import { loadExample } from "./load.js";

const { parse, tokenize } = loadExample("compiler");

describe("the lexer of examples/compiler", () => {
  it.each([
    ["x = *p+++++y;", "x = * p ++ ++ + y ;"],
    ["a>>=b-->c->d..e...&&&f", "a >>= b -- > c -> d . . e ... && & f"],
    ["a/*/*/b/***/c//d\ne", "a b c e"],
    [String.raw`L"a\"b"u8"/*"'\''1.e+3f-0x1p-2`, String.raw`L"a\"b" u8"/*" '\'' 1.e+3f - 0x1p-2`],
  ])("takes the longest match in %s", (text, pieces) => {
    expect([...tokenize(text)].map(({ start, end }) => text.slice(start, end))).toEqual(pieces.split(" "));
  });

  it("tells keywords from identifiers", () => {
    const types = [...tokenize("if iffy int integer _Bool")].map(({ type }) => type);
    expect(types).toEqual(["KEYWORD", "ID", "int", "ID", "KEYWORD"]);
  });

  it.each([
    ["x /* y", "1:3: this comment is never closed"],
    ["x\n 'a", "2:2: this character constant is never closed"],
    ["''", "1:1: this character constant is empty"],
    ["12ab", "1:1: 12ab is not a number"],
    ["09", "1:1: 09 is not a number"],
    ["0xe+1", "1:1: 0xe+1 is not a number"],
  ])("refuses %j", (text, message) => {
    expect(() => [...tokenize(text)]).toThrow(message);
  });
});

const START = { i: 7, t1: -3, x: 1.5, y: -2.25 };
const NAMES = Object.keys(START);

/** Divisors are constants other than zero, and programs are short, so that C defines every result. */
function randomAssignments({ pick, chance }) {
  const expr = (depth) => {
    if (depth === 0 || chance(0.2)) return pick([...NAMES, "2", "010", "0x3", "0.5", "0x1.8p1"]);
    if (chance(0.3)) return `(${expr(depth - 1)} ${pick(["/ 2", "/ -4.0", "+ i % 4", "* (9 % -5)"])})`;
    return `${pick(["", "-"])}(${expr(depth - 1)} ${pick(["+", "-", "*"])} ${expr(depth - 1)})`;
  };
  return [3, 1, 1].map((depth) => `${pick(NAMES)} = ${expr(depth)};`).join(" ");
}

function runOnMachine(code) {
  const store = { ...START };
  const read = (arg) => arg.value ?? store[arg.name ?? arg];
  for (const { opcode, args } of code) {
    const [a, b] = args.slice(1).map(read);
    const operations = { ADD: a + b, SUB: a - b, MUL: a * b, DIV: a / b, MOD: a % b, NEG: -a };
    const result = operations[opcode.slice(0, 3)] ?? a;
    store[args[0].name ?? args[0]] = opcode.endsWith("F") ? result : Math.trunc(result);
  }
  return NAMES.map((name) => store[name] + 0);
}

describe.runIf(hasTools("gcc"))("the register code of examples/compiler", () => {
  it("computes what gcc's does, with and without optimising", () => {
    const random = randomOf(1);
    const programs = times(300, () => randomAssignments(random));
    const blocks = programs.map(
      (text) => `{ int i = 7, t1 = -3; double x = 1.5, y = -2.25; ${text} printf("%d %d %.17g %.17g\\n", ${NAMES}); }`,
    );
    const { run, path } = workspace({ "a.c": `#include <stdio.h>\nint main(void) {\n${blocks.join("\n")}\n}` });
    expect(run("gcc", ["-ffp-contract=off", "a.c"]).status).toBe(0);
    const answers = run(path("a.out"), []).stdout.split("\n");

    programs.forEach((text, i) => {
      const program = parse(`int i, t1; float x, y; ${text}`);
      const symbols = collectSymbols(program);
      const code = toThreeAddress(checkTypes(program, symbols), symbols);
      const expected = answers[i].split(" ").map((number) => Number(number) + 0);
      expect(runOnMachine(toRegisterCode(code)), text).toEqual(expected);
      expect(runOnMachine(toRegisterCode(optimise(code))), text).toEqual(expected);
    });
  });
});
