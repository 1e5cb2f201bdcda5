// Is 1 + 2 * 3 nine or seven? The rules do not say.
%token NUMBER

%lex
%%
\s+     ;
[0-9]+  return NUMBER;
/lex

%%
expr
  : expr '+' expr
  | expr '-' expr
  | expr '*' expr
  | expr '/' expr
  | '(' expr ')'
  | NUMBER
  ;
