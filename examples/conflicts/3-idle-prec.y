// The %prec is meant to settle -1!, but '!' has no precedence to compare it with.
%token NUMBER
%precedence NEG

%lex
%%
\s+     ;
[0-9]+  return NUMBER;
/lex

%%
expr
  : '-' expr %prec NEG
  | expr '!'
  | NUMBER
  ;
