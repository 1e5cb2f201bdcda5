// Each operator has a level and an associativity.
%token NUMBER
%left '+' '-'
%left '*' '/'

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
