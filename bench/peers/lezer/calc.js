import { buildParser } from "@lezer/generator";

// Sums and products are flat lists, since Lezer refuses a left-associative chain of some hundreds of operators.
const parser = buildParser(String.raw`
  @top Start { sum }
  @skip { space }

  sum { product | Chain { product ((Plus | Minus) product)+ } }
  product { factor | Chain { factor ((Times | Over) factor)+ } }
  factor { atom | Chain { atom Caret factor } | Negation { Minus factor } }
  atom { Number | "(" sum ")" }

  @tokens {
    space { @whitespace+ }
    Number { @digit+ ("." @digit+)? }
    Plus { "+" }
    Minus { "-" }
    Times { "*" }
    Over { "/" }
    Caret { "^" }
  }
`).configure({ strict: true });

export function parse(text) {
  const cursor = parser.parse(text).cursor();
  cursor.firstChild();
  return valueAt(cursor, text);
}

function valueAt(cursor, text) {
  const { name } = cursor;
  if (name === "Number") return Number(text.slice(cursor.from, cursor.to));
  if (name === "Negation") cursor.lastChild();
  else cursor.firstChild();
  const value = name === "Negation" ? -valueAt(cursor, text) : chainAt(cursor, text);
  cursor.parent();
  return value;
}

function chainAt(cursor, text) {
  let value = valueAt(cursor, text);
  while (cursor.nextSibling()) {
    const operator = cursor.name;
    cursor.nextSibling();
    value = apply(operator, value, valueAt(cursor, text));
  }
  return value;
}

function apply(operator, left, right) {
  if (operator === "Plus") return left + right;
  if (operator === "Minus") return left - right;
  if (operator === "Times") return left * right;
  return operator === "Over" ? left / right : left ** right;
}
