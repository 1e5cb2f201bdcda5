import fc from "fast-check";
import { expect, test } from "vitest";
import { describe as write } from "../../src/playground/runner/describe.js";

test("plain data is written as JavaScript that gives it back", () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 4 }), (value) => {
      fc.pre(!JSON.stringify(value).includes("__proto__"));
      expect(new Function(`return (${write(value)})`)()).toEqual(value);
    }),
    { seed: 1 },
  );
});

test("it writes what JSON cannot", () => {
  class Node {
    self = this;
  }
  const values = [undefined, 1n, new Map([["a", new Set([NaN])]]), new Node(), Math.max];
  expect(values.map(write)).toEqual([
    "undefined",
    "1n",
    'Map { "a" => Set { NaN } }',
    "Node { self: [circular] }",
    "[function max]",
  ]);
});

test("a value that is very deep, long or shared is cut short", () => {
  let shared = [];
  for (let i = 0; i < 100_000; i++) shared = [shared, shared];
  for (const value of [shared, new Array(1e9), Array(1e4).fill("x".repeat(1e4))]) {
    const text = write(value);
    expect(text).toContain("…");
    expect(text.length).toBeLessThan(500_000);
  }
});
