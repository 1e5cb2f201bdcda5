/** The values of Lua's numerals and strings. */
import type { Span } from "./tree.js";

/** A decimal integer that does not fit in 64 bits is a float. */
export function decimalInteger(text: string): bigint | number {
  const value = BigInt(text);
  return value < 2n ** 63n ? value : Number(text);
}

/** A hexadecimal one wraps around. */
export function hexInteger(text: string): bigint {
  return BigInt.asIntN(64, BigInt(text));
}

export function hexFloat(text: string): number {
  const [digits = "", exponent = "0"] = text.split(/p/i);
  const [whole = "", fraction = ""] = digits.split(".");
  const mantissa = Number(whole + fraction);
  if (mantissa === 0) return 0;
  // In two steps, since the power alone may be out of range where the product is not.
  const power = Number(exponent) - 4 * fraction.length;
  return mantissa * 2 ** Math.floor(power / 2) * 2 ** Math.ceil(power / 2);
}

/** A long string has no escapes. Each line end in it is a line feed, and one at its very start is dropped. */
export function longString(body: string): string {
  return bytesOf(body.replace(/\r\n?|\n\r/g, "\n").replace(/^\n/, ""));
}

const ESCAPE_OR_WIDE = /\\(?:z[ \t-\r]*|\r\n|\n\r|\d{1,3}|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}|[^])|\P{ASCII}/gu;

/** The value of a string in quotes that stands at `offset`. `report` hears of each bad escape. */
export function shortString(literal: string, offset: number, report: (message: string, span: Span) => void): string {
  const decoded = literal.replace(ESCAPE_OR_WIDE, (piece, index: number) => {
    const value = piece.startsWith("\\") ? unescaped(piece.slice(1)) : bytesOf(piece);
    const start = offset + index;
    if (value === undefined) report(`invalid escape sequence ${piece}`, { start, end: start + piece.length });
    return value ?? "";
  });
  return decoded.slice(1, -1);
}

const CONTROLS: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function unescaped(code: string): string | undefined {
  if (/^["'\\]/.test(code)) return code;
  if (/^[\r\n]/.test(code)) return "\n";
  if (/^z/.test(code)) return "";
  if (/^\d/.test(code)) return byte(Number(code));
  if (/^x./.test(code)) return byte(parseInt(code.slice(1), 16));
  if (/^u./.test(code)) {
    const point = parseInt(code.slice(2), 16);
    return point < 2 ** 31 ? utf8(point) : undefined;
  }
  return CONTROLS[code];
}

function byte(value: number): string | undefined {
  return value < 256 ? String.fromCharCode(value) : undefined;
}

function bytesOf(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) => utf8(character.codePointAt(0)!));
}

/** UTF-8 as it first was, with up to six bytes: Lua allows code points past Unicode's last. */
function utf8(point: number): string {
  if (point < 0x80) return String.fromCharCode(point);
  const tail: number[] = [];
  // Each byte of the tail takes six bits, and leaves the first byte room for one fewer.
  for (; point >= 0x40 >> tail.length; point >>= 6) tail.unshift(0x80 | (point & 0x3f));
  return String.fromCharCode(((0xff80 >> tail.length) & 0xff) | point, ...tail);
}
