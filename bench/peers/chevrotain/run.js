import { Lexer } from "chevrotain";

/** As Chevrotain's guide to performance advises: one lexer and one parser for all calls, and no lines or columns. */
export function parseWith(tokens, parser, start) {
  const lexer = new Lexer(tokens, { positionTracking: "onlyOffset", ensureOptimizations: true });
  return (text) => {
    const lexed = lexer.tokenize(text);
    if (lexed.errors.length > 0) throw new SyntaxError(lexed.errors[0].message);
    parser.input = lexed.tokens;
    const value = parser[start]();
    if (parser.errors.length > 0) throw parser.errors[0];
    return value;
  };
}
