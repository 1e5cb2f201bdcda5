// A seeded grammar in the manner of SQL: many statements round one core, and keywords that may be used as names.
import { seeded } from "./random.js";

const KEYWORDS = Array.from({ length: 450 }, (_, index) => `KEYWORD${index}`);
const VERBS = ["CREATE", "ALTER", "DROP", "GRANT", "COMMENT"];
const OPERANDS = ["", "", "name", "path", "ICONST", "SCONST", "'(' expr ')'", "'(' names ')'", "'(' select ')'"];

const DECLARATIONS = `
%token IDENT ICONST SCONST SELECT FROM WHERE AS NULL_P ${VERBS.join(" ")} AND OR NOT IS
%token ${KEYWORDS.join(" ")}
%expect 0
%left OR
%left AND
%precedence NOT
%nonassoc IS '<' '>' '='
%left '+' '-'
%left '*' '/'
`;

const CORE = `
statements : stmt | statements ';' stmt ;
select : SELECT targets from where ;
targets : target | targets ',' target ;
target : '*' | expr | expr AS name ;
from : %empty | FROM names ;
where : %empty | WHERE expr ;
expr : path | ICONST | SCONST | NULL_P | path '(' exprs ')' | '(' expr ')' | '(' select ')'
  | NOT expr | '-' expr | expr IS NULL_P %prec IS
  | expr OR expr | expr AND expr | expr '<' expr | expr '>' expr | expr '=' expr
  | expr '+' expr | expr '-' expr | expr '*' expr | expr '/' expr ;
exprs : expr | exprs ',' expr ;
names : path | names ',' path ;
path : name | path '.' name ;
name : IDENT | keyword ;
keyword : ${KEYWORDS.join(" | ")} ;
`;

const countRules = (text) => text.match(/ [:|] /g).length;

/** No two statements start alike, and no keyword comes twice in one, so there is no conflict. */
function statement(index, { below, pick, some }) {
  let next = below(KEYWORDS.length);
  const keyword = () => KEYWORDS[next++ % KEYWORDS.length];
  const phrase = () => `${some(1, 2, keyword).join(" ")} ${pick(OPERANDS)}`;
  const head = `${VERBS[index % VERBS.length]} ${KEYWORDS[Math.floor(index / VERBS.length)]}`;
  const clauses = some(1, 3, (clause) => `clause${index}_${clause}`);
  const forms = some(1, 4, () => `${head} ${phrase()} ${clauses.join(" ")}`);
  return [
    `stmt : statement${index} ;`,
    `statement${index} : ${forms.join(" | ")} ;`,
    ...clauses.map((clause) => `${clause} : %empty | ${some(1, 4, phrase).join(" | ")} ;`),
  ].join("\n");
}

/** The text of a grammar with about this many rules: from 500 to 20,000. */
export function syntheticSql(rules) {
  const random = seeded(3);
  const parts = [CORE, "stmt : select ;"];
  for (let count = countRules(parts.join("")); count < rules; count += countRules(parts.at(-1))) {
    parts.push(statement(parts.length, random));
  }
  return `${DECLARATIONS}%%${parts.join("\n")}\n`;
}
