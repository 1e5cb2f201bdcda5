%lex
%%
\s+                  /* skip */
[0-9]+("."[0-9]+)?   return "NUMBER";
[-+*/^()]            return yytext;
<<EOF>>              return "EOF";
/lex

%left '+' '-'
%left '*' '/'
%left NEG
%right '^'

%%
start : expr EOF { return $1; } ;

expr
  : NUMBER              { $$ = Number($1); }
  | '(' expr ')'        { $$ = $2; }
  | '-' expr %prec NEG  { $$ = -$2; }
  | expr '+' expr       { $$ = $1 + $3; }
  | expr '-' expr       { $$ = $1 - $3; }
  | expr '*' expr       { $$ = $1 * $3; }
  | expr '/' expr       { $$ = $1 / $3; }
  | expr '^' expr       { $$ = Math.pow($1, $3); }
  ;
