// With two ifs and one else, whose else is it?
%token NAME IF "if" THEN "then" ELSE "else"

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
