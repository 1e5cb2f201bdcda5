// The grammar of thousands of rules. It has no code, its start symbol is a list of `stmt`, and ';' separates them.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeGenerated } from "../harness/files.js";
import { syntheticSql } from "./synthetic-sql.js";

const POSTGRESQL_RULES = 3434;

export function largeGrammar() {
  const folder = process.env.BENCH_GRAMMARS;
  if (folder) return { name: "pg-sql.y", file: resolve(process.env.INIT_CWD ?? ".", join(folder, "pg-sql.y")) };
  return {
    name: "synthetic SQL",
    file: writeGenerated("synthetic-sql.y", syntheticSql(POSTGRESQL_RULES)),
    note: "BENCH_GRAMMARS is not set, so a synthetic SQL-like grammar with as many rules stands in for PostgreSQL's.",
  };
}

/** Gives `{ declarations, rules }`, where a rule is `{ lhs, rhs, precedence }`. Each `lhs : ...` must end with `;`. */
export function readSkeleton(file) {
  const [declarations, body] = readFileSync(file, "utf8")
    .replace(/\/\*.*?\*\//gs, "")
    .split(/^%%/m);
  const words = body.match(/'[^']+'|%prec\s+\S+|[%\w.]+|\S/g);
  if (words.includes("{")) throw new Error(`${file} has actions; the benchmark takes a grammar without code`);
  const rules = [];
  const open = (lhs) => rules.push({ lhs, rhs: [], precedence: "" });
  for (const [index, word] of words.entries()) {
    if (words[index + 1] === ":") open(word);
    else if (word === "|") open(rules.at(-1).lhs);
    else if (word.startsWith("%prec")) rules.at(-1).precedence = word;
    else if (![":", ";", "%empty"].includes(word)) rules.at(-1).rhs.push(word);
  }
  return { declarations, rules };
}

/**
 * The grammar's text with a lexer, in which a token is spelt as its name, and with an action on every rule:
 * the sum of its nonterminals' values and `weight(rule's index)`.
 */
export function withActions({ declarations, rules }, weight) {
  const nonterminals = new Set(rules.map(({ lhs }) => lhs));
  const lines = rules.map(({ lhs, rhs, precedence }, index) => {
    const values = rhs.flatMap((symbol, place) => (nonterminals.has(symbol) ? [`$${place + 1}`] : []));
    return `${lhs} : ${rhs.join(" ") || "%empty"} ${precedence} { $$ = ${[...values, weight(index)].join(" + ")}; } ;`;
  });
  return [
    declarations.replace(/(?<=^%token).*/gm, (names) => names.replace(/\w+/g, '$& "$&"')),
    `%type <number> ${[...nonterminals].join(" ")}`,
    "%lex\n%%\n\\s+ ;\n/lex\n%%",
    ...lines,
  ].join("\n");
}
