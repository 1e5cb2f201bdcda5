// Both sides of the comparison have a precedence.
%token NUMBER
%precedence NEG
%precedence '!'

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
