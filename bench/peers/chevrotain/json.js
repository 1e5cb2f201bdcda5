import { createToken, EmbeddedActionsParser, Lexer } from "chevrotain";
import { NUMBER, SPACE, STRING } from "../json-patterns.js";
import { unquote, withMember } from "../json-values.js";
import { parseWith } from "./run.js";

const Space = createToken({ name: "Space", pattern: SPACE, group: Lexer.SKIPPED });
const Text = createToken({ name: "Text", pattern: STRING });
const Numeral = createToken({ name: "Numeral", pattern: NUMBER });
const LITERALS = ["true", "false", "null", "{", "}", "[", "]", ",", ":"].map((pattern) =>
  createToken({ name: pattern, pattern }),
);
const [True, False, Null, OpenBrace, CloseBrace, OpenBracket, CloseBracket, Comma, Colon] = LITERALS;
const TOKENS = [Space, Text, Numeral, ...LITERALS];

class Parser extends EmbeddedActionsParser {
  constructor() {
    super(TOKENS);
    // The alternatives are built once, not at each call.
    const values = [
      { ALT: () => unquote(this.CONSUME(Text).image) },
      { ALT: () => Number(this.CONSUME(Numeral).image) },
      { ALT: () => this.SUBRULE(this.object) },
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: () => (this.CONSUME(True), true) },
      { ALT: () => (this.CONSUME(False), false) },
      { ALT: () => (this.CONSUME(Null), null) },
    ];
    this.RULE("value", () => this.OR(values));

    this.RULE("object", () => {
      const object = {};
      this.CONSUME(OpenBrace);
      this.MANY_SEP({
        SEP: Comma,
        DEF: () => {
          const key = unquote(this.CONSUME(Text).image);
          this.CONSUME(Colon);
          withMember(object, key, this.SUBRULE(this.value));
        },
      });
      this.CONSUME(CloseBrace);
      return object;
    });

    this.RULE("array", () => {
      const array = [];
      this.CONSUME(OpenBracket);
      this.MANY_SEP({ SEP: Comma, DEF: () => array.push(this.SUBRULE(this.value)) });
      this.CONSUME(CloseBracket);
      return array;
    });

    this.performSelfAnalysis();
  }
}

export const parse = parseWith(TOKENS, new Parser(), "value");
