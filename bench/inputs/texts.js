// Seeded JSON and arithmetic.
import { seeded } from "./random.js";

const WORDS = "lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor café".split(" ");

/** Pieces, joined, up to about this many characters. */
function fill(length, separator, piece) {
  const pieces = [];
  for (let total = 0; total < length; total += pieces.at(-1).length + separator.length) pieces.push(piece());
  return pieces.join(separator);
}

/** An array of records as a service would send them: every kind of value, some escapes, and half of them indented. */
function jsonText(length) {
  const { below, pick, some } = seeded(1);
  const words = (least, most) => some(least, most, () => pick(WORDS)).join(" ");
  const record = () => ({
    id: below(1e6),
    name: words(1, 3),
    active: below(2) === 0,
    balance: (below(2e6) - 1e6) / 100,
    parent: below(2) === 0 ? null : below(1000),
    tags: some(0, 4, () => pick(WORDS)),
    position: { latitude: below(9e7) / 1e6, longitude: -below(18e7) / 1e6, error: below(100) / 1e9 },
    scores: some(0, 6, () => below(100)),
    about: words(3, 12) + (below(4) === 0 ? `\n"${words(1, 2)}"\u0007` : ""),
  });
  return `[${fill(length, ",\n", () => JSON.stringify(record(), null, pick([0, 2])))}]`;
}

/** Divisors are positive and powers small, so that the value stays finite and tells a wrong parse from a right one. */
function calcText(length) {
  const { below, pick, some } = seeded(2);
  const number = () => (below(4) === 0 ? `${1 + below(99)}.${below(100)}` : `${1 + below(999)}`);
  const factor = (depth) => {
    const kind = below(12);
    if (kind < 2 && depth < 2) return `(${some(2, 3, () => product(depth + 1)).join(pick([" + ", " - "]))})`;
    if (kind === 2) return `-${number()}`;
    return kind === 3 ? `${1 + below(9)} ^ ${1 + below(3)}` : number();
  };
  const product = (depth) =>
    factor(depth) + some(0, 2, () => (below(2) === 0 ? ` * ${factor(depth)}` : ` / ${number()}`)).join("");
  return fill(length, " + ", () => `${product(0)} - ${product(0)}`);
}

/** `short` inputs have 20 characters. A contestant that accepts an `invalid` one is doing less than the others. */
export const LANGUAGES = {
  json: {
    name: "JSON",
    text: jsonText,
    short: ['{"id":42,"ok":false}', '[1, 2.5, "ab", null]', '{"a": [true, "xyz"]}', '{"name":"Ada","n":7}'],
    invalid: ["", "[1,]", "[1 2]", '{"a" 1}', '{"a":1,}', "01", "1.", "1e", "tru", '"\\x"', '"\\u12"', '"\n"', '"a'],
  },
  calc: {
    name: "arithmetic",
    text: calcText,
    short: ["1 + 2 * (3 - 4) / 56", "-2 ^ 2 + 3.25 * 1000", "(10 + 20) * (7 - 35)", "2 ^ 3 ^ 2 - 81 / 4.5"],
    invalid: ["", "1 +", "(1", "1)", "1 2", "1.", "* 2", "1 + x"],
  },
};

export function longWorkloads({ name, text }) {
  return [
    { name: `${name}, 1 MB`, inputs: [text(1e6)] },
    { name: `${name}, 10 KB`, inputs: [text(1e4)] },
  ];
}
