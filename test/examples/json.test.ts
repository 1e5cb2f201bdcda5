import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ROOT } from "../support/cli.js";
import { parserOf } from "../support/parser.js";

const { parse, ParseError } = parserOf(readFileSync(join(ROOT, "examples/json/json.y"), "utf8"));

const realFiles = readdirSync(join(ROOT, "node_modules"), { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && entry.name.endsWith(".json"))
  .map((entry) => join(entry.parentPath, entry.name))
  // Tools keep their caches in hidden folders, and change them while the tests run.
  .filter((file) => !/node_modules[\\/]\./.test(file))
  .sort()
  .map((file) => ({ file, text: readFileSync(file, "utf8") }));

const REJECTED = Symbol("rejected");

/** The printed form shows the order of keys. An error of another class is a crash, not a rejection. */
function outcome(parser, errorClass, text) {
  try {
    const value = parser(text);
    return { value, printed: JSON.stringify(value) };
  } catch (error) {
    if (error instanceof errorClass) return REJECTED;
    throw error;
  }
}

/** RFC 8259 lets a parser skip a byte-order mark; ours does, and JSON.parse does not. */
const reference = (text) => outcome(JSON.parse, SyntaxError, text.replace(/^\uFEFF/, ""));
const agrees = (text) => isDeepStrictEqual(outcome(parse, ParseError, text), reference(text));

const PIECES = [...'{}[],:"\\/-+.019eEu \t\r\n\0\x1f\x7f\f\v\u00a0\u2028\uFEFF\ud800😀', "", "\\u00e9", "null", "//"];

describe("examples/json", () => {
  it("agrees with JSON.parse on the files under node_modules", () => {
    expect(realFiles.length).toBeGreaterThan(100);
    expect(realFiles.filter(({ text }) => !agrees(text)).map(({ file }) => file)).toEqual([]);
  });

  it("agrees with JSON.parse on mutations of them", () => {
    const original = fc.constantFrom(...realFiles.map(({ text }) => text).filter((text) => text.length < 4000));
    const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...PIECES));
    const applyEdit = (text, [place, removed, piece]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + piece + text.slice(at + removed);
    };
    const mutant = fc
      .tuple(original, fc.array(edit, { minLength: 1, maxLength: 2 }))
      .map(([text, edits]) => edits.reduce(applyEdit, text));
    const mutants = fc.sample(mutant, { seed: 1, numRuns: 5000, unbiased: true });

    expect(mutants.filter((text) => !agrees(text))).toEqual([]);
    const rejected = mutants.filter((text) => reference(text) === REJECTED).length;
    expect(Math.min(rejected, mutants.length - rejected)).toBeGreaterThan(500);
  });

  it("agrees with JSON.parse on random values", () => {
    fc.assert(fc.property(fc.json({ stringUnit: "binary" }), agrees), { seed: 2, numRuns: 500 });
  });

  it("agrees with JSON.parse on every short spelling of a number", () => {
    const longer = (texts) => texts.flatMap((text) => [..."-+.01eE"].map((character) => text + character));
    for (let texts = [""]; texts[0].length <= 5; texts = longer(texts)) {
      expect(texts.filter((text) => !agrees(text))).toEqual([]);
    }
  });

  it("agrees with JSON.parse on each character: in a string, escaped, and as white space", () => {
    const characters = [...Array.from({ length: 256 }, (_, code) => String.fromCharCode(code)), ...PIECES];
    const texts = characters.flatMap((c) => [`"${c}"`, `"\\${c}"`, `"\\u00${c}0"`, `"\\\\${c}"`, `${c}1`, `[1${c}]`]);
    expect(texts.filter((text) => !agrees(text))).toEqual([]);
  });

  it.each(['"__proto__"', '"\\u005f_proto__"'])("takes %s as an ordinary key", (key) => {
    const value = parse(`{ ${key}: 1, "constructor": 2, ${key}: { "admin": true } }`);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.entries(value)).toEqual([
      ["__proto__", { admin: true }],
      ["constructor", 2],
    ]);
  });

  it("nests deeper than the call stack could", () => {
    let depth = 0;
    for (let value = parse("[".repeat(100_000) + "]".repeat(100_000)); value; value = value[0]) depth++;
    expect(depth).toBe(100_000);
  });

  it("says where an error is and what could have come", () => {
    expect(() => parse('{\n  "a": 1,\n}')).toThrow('3:1: unexpected "}", expected string');
  });
});
