import moo from "moo";
import { NUMBER, SPACE, STRING } from "../json-patterns.js";
import { unquote } from "../json-values.js";

export const lexer = moo.compile({
  space: { match: SPACE, lineBreaks: true },
  string: { match: STRING, value: unquote },
  number: { match: NUMBER, value: Number },
  word: ["true", "false", "null"],
  punctuation: ["{", "}", "[", "]", ",", ":"],
});
