export const LISTS = { left: "list statement", right: "statement list" };

/** Assignments, with recovery at the next semicolon. */
export const recoveringGrammar = (recursion) => String.raw`
%token NAME NUMBER
%type <number> list statement

%lex
%%
\s+     ;
[a-z]+  return NAME;
[0-9]+  return NUMBER;
/lex

%%
list
  : %empty  { $$ = 0; }
  | ${LISTS[recursion]}  { $$ = $1 + $2; }
  ;
statement
  : NAME '=' NUMBER ';'  { $$ = 1; }
  | error ';'            { yyerrok; $$ = 0; }
  ;
`;

/** Each error is where the list could end, so an exact list of expected tokens depends on the whole stack. */
export const textWithErrors = (count) => "x = 1;\n= 2;\n".repeat(count);
