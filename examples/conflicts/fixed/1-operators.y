// Each operator has a level and an associativity.
%token <number> NUMBER
%left '+' '-'
%left '*' '/'

%lex
%%
\s+     ;
[0-9]+  { yylval = Number(yytext); return NUMBER; }
/lex

%%
expr
  : expr '+' expr  { $$ = $1 + $3; }
  | expr '-' expr  { $$ = $1 - $3; }
  | expr '*' expr  { $$ = $1 * $3; }
  | expr '/' expr  { $$ = $1 / $3; }
  | '(' expr ')'   { $$ = $2; }
  | NUMBER
  ;
