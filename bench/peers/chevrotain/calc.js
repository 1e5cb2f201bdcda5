import { createToken, EmbeddedActionsParser, Lexer } from "chevrotain";
import { parseWith } from "./run.js";

const Additive = createToken({ name: "Additive", pattern: Lexer.NA });
const Multiplicative = createToken({ name: "Multiplicative", pattern: Lexer.NA });
const Space = createToken({ name: "Space", pattern: /\s+/, group: Lexer.SKIPPED });
const Numeral = createToken({ name: "Numeral", pattern: /[0-9]+(?:\.[0-9]+)?/ });
const Plus = createToken({ name: "Plus", pattern: "+", categories: Additive });
const Minus = createToken({ name: "Minus", pattern: "-", categories: Additive });
const Times = createToken({ name: "Times", pattern: "*", categories: Multiplicative });
const Over = createToken({ name: "Over", pattern: "/", categories: Multiplicative });
const Caret = createToken({ name: "Caret", pattern: "^" });
const Open = createToken({ name: "Open", pattern: "(" });
const Close = createToken({ name: "Close", pattern: ")" });
const TOKENS = [Space, Numeral, Plus, Minus, Times, Over, Caret, Open, Close, Additive, Multiplicative];

class Parser extends EmbeddedActionsParser {
  constructor() {
    super(TOKENS);
    this.RULE("sum", () => {
      let value = this.SUBRULE(this.product);
      this.MANY(() => {
        const operator = this.CONSUME(Additive);
        const right = this.SUBRULE2(this.product);
        value = operator.tokenType === Plus ? value + right : value - right;
      });
      return value;
    });

    this.RULE("product", () => {
      let value = this.SUBRULE(this.factor);
      this.MANY(() => {
        const operator = this.CONSUME(Multiplicative);
        const right = this.SUBRULE2(this.factor);
        value = operator.tokenType === Times ? value * right : value / right;
      });
      return value;
    });

    // The alternatives are built once, not at each call.
    const factors = [
      { ALT: () => Number(this.CONSUME(Numeral).image) },
      {
        ALT: () => {
          this.CONSUME(Open);
          const value = this.SUBRULE(this.sum);
          this.CONSUME(Close);
          return value;
        },
      },
      {
        ALT: () => {
          this.CONSUME(Minus);
          return -this.SUBRULE(this.factor);
        },
      },
    ];
    this.RULE("factor", () => {
      let value = this.OR(factors);
      this.OPTION(() => {
        this.CONSUME(Caret);
        value **= this.SUBRULE2(this.factor);
      });
      return value;
    });

    this.performSelfAnalysis();
  }
}

export const parse = parseWith(TOKENS, new Parser(), "sum");
