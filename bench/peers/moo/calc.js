import moo from "moo";

export const lexer = moo.compile({
  space: { match: /\s+/, lineBreaks: true },
  number: { match: /[0-9]+(?:\.[0-9]+)?/, value: Number },
  operator: ["+", "-", "*", "/", "^", "(", ")"],
});
