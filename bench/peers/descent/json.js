// Written as calc.js is. Each has its own scanning functions, since they work on the module's variables.
import { unquote, withMember } from "../json-values.js";

const { charCodeAt } = String.prototype;
let text = "";
let end = 0;
let at = 0;

export function parse(input) {
  text = input;
  end = input.length;
  at = 0;
  const result = value();
  return next() === -1 ? result : fail();
}

function value() {
  switch (next()) {
    case 0x22 /* " */:
      return string();
    case 0x7b /* { */:
      return object();
    case 0x5b /* [ */:
      return array();
    case 0x74 /* t */:
      return word("true", true);
    case 0x66 /* f */:
      return word("false", false);
    case 0x6e /* n */:
      return word("null", null);
    default:
      return number();
  }
}

function object() {
  const members = {};
  at++;
  if (take(0x7d /* } */)) return members;
  do {
    if (next() !== 0x22 /* " */) fail();
    const key = string();
    if (!take(0x3a /* : */)) fail();
    withMember(members, key, value());
  } while (take(0x2c /* , */));
  return take(0x7d /* } */) ? members : fail();
}

function array() {
  const elements = [];
  at++;
  if (take(0x5d /* ] */)) return elements;
  do elements.push(value());
  while (take(0x2c /* , */));
  return take(0x5d /* ] */) ? elements : fail();
}

function word(spelling, meaning) {
  if (!text.startsWith(spelling, at)) fail();
  at += spelling.length;
  return meaning;
}

function string() {
  const start = at;
  for (let index = start + 1; index < end;) {
    const code = charCodeAt.call(text, index++);
    if (code === 0x22 /* " */) return unquote(text.slice(start, (at = index)));
    if (code === 0x5c /* \ */) index = afterEscape(index);
    else if (code < 0x20) break;
  }
  fail();
}

const ESCAPE = /["\\/bfnrt]|u[0-9a-fA-F]{4}/y;

function afterEscape(index) {
  ESCAPE.lastIndex = index;
  return ESCAPE.test(text) ? ESCAPE.lastIndex : fail();
}

function number() {
  const start = at;
  if (peek() === 0x2d /* - */) at++;
  let code = peek() === 0x30 /* 0 */ ? advance() : digits();
  if (code === 0x2e /* . */) {
    at++;
    code = digits();
  }
  if (code === 0x65 /* e */ || code === 0x45 /* E */) {
    code = advance();
    if (code === 0x2b /* + */ || code === 0x2d /* - */) at++;
    digits();
  }
  return Number(text.slice(start, at));
}

function peek() {
  return at < end ? charCodeAt.call(text, at) : -1;
}

function advance() {
  at++;
  return peek();
}

function take(code) {
  if (next() !== code) return false;
  at++;
  return true;
}

/** Passes one digit or more, and gives the character after them. */
function digits() {
  let index = at;
  let code = -1;
  while (index < end && (code = charCodeAt.call(text, index)) >= 0x30 && code <= 0x39) index++;
  if (index === at) fail();
  at = index;
  return index < end ? code : -1;
}

/** Passes white space, and gives the character after it. */
function next() {
  for (let index = at; index < end; index++) {
    const code = charCodeAt.call(text, index);
    if (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) continue;
    at = index;
    return code;
  }
  at = end;
  return -1;
}

function fail() {
  throw new SyntaxError(`unexpected input at offset ${at}`);
}
