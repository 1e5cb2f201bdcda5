/** Seeded choices, from Marsaglia's xorshift. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  return {
    below,
    pick: (items) => items[below(items.length)],
    /** From `least` to `most` results of `make`. */
    some: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}
