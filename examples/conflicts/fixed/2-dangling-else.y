// The else goes with the nearest if, and the grammar says so.
%token NAME IF "if" THEN "then" ELSE "else"
%precedence THEN
%precedence ELSE

%lex
%%
\s+     ;
[a-z]+  return NAME;
/lex

%%
stmt
  : IF NAME THEN stmt
  | IF NAME THEN stmt ELSE stmt
  | NAME
  ;
