import fc from "fast-check";
import { expect, test } from "vitest";
import { packComb } from "../../src/emit/comb.js";
import { encode } from "../../src/emit/encode.js";
import { codeOf } from "../support/parser.js";

const SEEDED = { seed: 1, numRuns: 200 };

test("a table comes back from its digits", () => {
  const source = /^function yydecode[^]*?^}/m.exec(codeOf("%%\ns : 'a' ;"))[0];
  const decode = new Function(`return ${source.replace(/: \w+(?=[,)]| {)/g, "")}`)();
  const run = fc.tuple(fc.integer({ min: -1e7, max: 1e7 }), fc.integer({ min: -3, max: 3 }), fc.nat(70));
  const property = fc.property(fc.array(run), (runs) => {
    const entries = runs.flatMap(([first, step, length]) => Array.from({ length }, (_, i) => first + step * i));
    expect([...decode(entries.length, encode(entries))]).toEqual(entries);
  });
  fc.assert(property, SEEDED);
});

test("the comb holds each vector's entries and no others", () => {
  const WIDTH = 70;
  const entries = fc.uniqueArray(fc.tuple(fc.nat(WIDTH - 1), fc.integer({ min: -2, max: 2 })), {
    selector: ([key]) => key,
    maxLength: 50,
  });
  const property = fc.property(fc.array(entries, { maxLength: 40 }), (rows) => {
    const all = [...rows, ...rows.slice(0, 3)].map((row) => row.toSorted(([a], [b]) => a - b));
    const column = (row, i) => Int32Array.from(row, (entry) => entry[i]);
    const { bases, table, check } = packComb(
      all.map((row) => ({ keys: column(row, 0), values: column(row, 1), width: WIDTH })),
    );
    all.forEach((row, i) => {
      const keys = Array.from({ length: WIDTH }, (_, key) => key).filter((key) => check[bases[i] + key] === key);
      expect(keys.map((key) => [key, table[bases[i] + key]])).toEqual(row);
      expect(bases[i] > 0 && bases[i] + WIDTH <= check.length).toBe(true);
    });
    expect([...bases.slice(rows.length)]).toEqual([...bases.slice(0, Math.min(3, rows.length))]);
  });
  fc.assert(property, SEEDED);
});
