import { yybases, yycheck, yydefaults, yygotoBases, yygotoDefaults, yytable } from "./generated.js";

/**
 * Reads a table from words of base-32 digits, all but the last marked with 32. An even word is a signed difference
 * from the entry before, and an odd one says how many more times that difference comes.
 */
export function yydecode(size: number, digits: string): Int32Array {
  const table = new Int32Array(size);
  for (let i = 0, filled = 0, word = 0, step = 0, entry = 0; filled < size;) {
    const digit = digits.charCodeAt(i++) - 35;
    word = word * 32 + (digit & 31);
    if (digit > 31) continue;
    if (word % 2 === 0) step = word & 2 ? ~(word >> 2) : word >> 2;
    for (let count = word % 2 ? word >> 1 : 1; count > 0; count--) table[filled++] = entry += step;
    word = 0;
  }
  return table;
}

export function yyactionOf(state: number, token: number): number {
  const i = yybases[state]! + token;
  return yycheck[i] === token ? yytable[i]! : yydefaults[state]!;
}

export function yygotoOf(state: number, rule: number): number {
  const i = yygotoBases[rule]! + state;
  return yycheck[i] === state ? yytable[i]! : yygotoDefaults[rule]!;
}
