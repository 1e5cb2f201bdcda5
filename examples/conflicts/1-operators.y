// Is 2 * 3 + 4 ten or fourteen? The rules do not say.
%token <number> NUMBER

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
