// Module variables and a saved `charCodeAt` are faster than a class and a method call. Nothing reads past the end.
const { charCodeAt } = String.prototype;
let text = "";
let end = 0;
let at = 0;

export function parse(input) {
  text = input;
  end = input.length;
  at = 0;
  const value = sum();
  return at === end ? value : fail();
}

function sum() {
  let value = product();
  for (;;) {
    const code = next();
    if (code !== 0x2b /* + */ && code !== 0x2d /* - */) return value;
    at++;
    const right = product();
    value = code === 0x2b ? value + right : value - right;
  }
}

function product() {
  let value = factor();
  for (;;) {
    const code = next();
    if (code !== 0x2a /* * */ && code !== 0x2f /* / */) return value;
    at++;
    const right = factor();
    value = code === 0x2a ? value * right : value / right;
  }
}

function factor() {
  const code = next();
  if (code === 0x2d /* - */) {
    at++;
    return -factor();
  }
  const base = code === 0x28 /* ( */ ? group() : number();
  if (next() !== 0x5e /* ^ */) return base;
  at++;
  return base ** factor();
}

function group() {
  at++;
  const value = sum();
  if (next() !== 0x29 /* ) */) fail();
  at++;
  return value;
}

function number() {
  const start = at;
  if (digits() === 0x2e /* . */) {
    at++;
    digits();
  }
  return Number(text.slice(start, at));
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
