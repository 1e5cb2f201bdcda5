import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fragmentOf, readFragment } from "../../src/playground/link.js";

const fragment = (text, version = 1) => `#v${version}.${deflateSync(text).toString("base64url")}`;

const PROJECT = {
  name: "sum.txt",
  grammar: "%left +\nE → E + E | id\n",
  input: "id + id + id",
  method: "slr",
  view: "table",
  move: 6,
};
/** Users keep links. Never change this one: every release must open it. */
const VERSION_1 =
  "#v1.eJwtzDEKwzAMRuGriB862XTsoN23yOJiNTVYTnCUtNBk7QFyxJ4kBLq85YP3QY0qYEyzXu1t8OhbVI0NjEuRh5HraqDfd6dAjgKtlFNX4ZHrOBsYOZGjf-ChYs8hncfS4LFkeYFh8V7k1GER8G07AOvFJSM";

test("a link of version 1 opens", async () => {
  expect(await readFragment(VERSION_1)).toEqual(PROJECT);
});

test("a link is zlib data that holds JSON, as the manual says", async () => {
  const [version, data] = (await fragmentOf(PROJECT)).split(".");
  expect(version).toBe("#v1");
  expect(data).toMatch(/^[\w-]+$/);
  expect(JSON.parse(inflateSync(Buffer.from(data, "base64url")))).toEqual(PROJECT);
});

test("any text survives, lone surrogates too", async () => {
  const text = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit)) });
  await fc.assert(
    fc.asyncProperty(text, text, async (grammar, input) => {
      const project = { name: "g.y", grammar, input };
      expect(await readFragment(await fragmentOf(project))).toEqual(project);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("a link that is cut anywhere is told as damaged", async () => {
  for (let length = 2; length < VERSION_1.length; length++) {
    expect(await readFragment(VERSION_1.slice(0, length))).toMatch(/damaged/);
  }
});

test.each([
  ["a changed character", VERSION_1.slice(0, 40) + (VERSION_1[40] === "A" ? "B" : "A") + VERSION_1.slice(41)],
  ["no JSON", fragment("E -> a")],
  ["no grammar", fragment('{"input":"a"}')],
  ["null", fragment("null")],
  ["no version", VERSION_1.replace("v1", "")],
  ["version 0", VERSION_1.replace("v1", "v0")],
])("a link with %s is told as damaged", async (_, link) => {
  expect(await readFragment(link)).toMatch(/damaged/);
});

test("a newer version is named, whatever follows it", async () => {
  expect(await readFragment("#v2.%7Banything")).toMatch(/version 2.*newer tsyacc/);
});

test("members that are unknown or senseless are ignored, as is punctuation after the link", async () => {
  const link = fragment(JSON.stringify({ grammar: "S -> a", method: "glr", view: 3, move: -1, trusted: true }));
  expect(await readFragment(`${link}).`)).toEqual({ name: "grammar", grammar: "S -> a" });
});

test("a small link that unpacks to too much is refused", async () => {
  expect(await readFragment(fragment(" ".repeat(17 * 2 ** 20)))).toMatch(/more than 16 MB/);
});

test("an empty fragment is no link", async () => {
  expect([await readFragment(""), await readFragment("#")]).toEqual([undefined, undefined]);
});
