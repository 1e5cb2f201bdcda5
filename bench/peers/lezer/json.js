import { buildParser } from "@lezer/generator";
import { unquote, withMember } from "../json-values.js";

const parser = buildParser(String.raw`
  @top Start { value }
  @skip { space }

  value { String | Number | Object | Array | True | False | Null }
  Object { "{" list<member>? "}" }
  Array { "[" list<value>? "]" }
  member { String ":" value }
  list<item> { item ("," item)* }

  @tokens {
    space { $[ \t\n\r]+ }
    hex { $[0-9a-fA-F] }
    String { '"' (!["\\\u0000-\u001f] | "\\" ($["\\/bfnrt] | "u" hex hex hex hex))* '"' }
    Number { "-"? ("0" | $[1-9] @digit*) ("." @digit+)? ($[eE] $[+\-]? @digit+)? }
    True { "true" }
    False { "false" }
    Null { "null" }
  }
`).configure({ strict: true });

export function parse(text) {
  const cursor = parser.parse(text).cursor();
  cursor.firstChild();
  return valueAt(cursor, text);
}

function valueAt(cursor, text) {
  switch (cursor.name) {
    case "String":
      return unquote(text.slice(cursor.from, cursor.to));
    case "Number":
      return Number(text.slice(cursor.from, cursor.to));
    case "Object":
      return objectAt(cursor, text);
    case "Array":
      return arrayAt(cursor, text);
    default:
      return cursor.name === "Null" ? null : cursor.name === "True";
  }
}

function objectAt(cursor, text) {
  const object = {};
  if (!cursor.firstChild()) return object;
  do {
    const key = valueAt(cursor, text);
    cursor.nextSibling();
    withMember(object, key, valueAt(cursor, text));
  } while (cursor.nextSibling());
  cursor.parent();
  return object;
}

function arrayAt(cursor, text) {
  const array = [];
  if (!cursor.firstChild()) return array;
  do array.push(valueAt(cursor, text));
  while (cursor.nextSibling());
  cursor.parent();
  return array;
}
