import { TSCONFIG } from "../types/support.js";

/** Its types are all declared. `parse("1!")` throws from line 12, column 21, and `parse("#")` from line 7. */
export const SUM = `%token <number> N
%type <number> sum
%left '+'
%lex
%%
[0-9]+  { yylval = Number(yytext); return N; }
"#"     { throw new RangeError('in the lexer'); }
/lex
%%
sum : N
  | sum '+' sum { $$ = $1 + $3; }
  | N '!'   { throw new RangeError('in the parser'); }
  ;
`;

export const project = (files = {}) => ({
  "tsconfig.json": TSCONFIG,
  "package.json": `{ "type": "module" }`,
  "sum.y": SUM,
  ...files,
});

/** Waits for what another process brings about. */
export const PATIENCE = { timeout: 60_000, interval: 25 };
