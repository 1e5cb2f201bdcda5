const CONTROLS: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|u\{([\da-fA-F]+)\}|([^]))/g;

/** The text of a quoted literal, by the escapes of C and of JavaScript. `onBad` hears of those that mean nothing. */
export function unquote(quoted: string, onBad?: (escape: string, offset: number) => void): string {
  const decode = (escape: string, octal?: string, ...rest: unknown[]): string => {
    const [x, u, longU, braced, other, offset] = rest as [string?, string?, string?, string?, string?, number?];
    const point = octal ? parseInt(octal, 8) : parseInt(x ?? u ?? longU ?? braced ?? "", 16);
    if (point <= 0x10ffff) return String.fromCodePoint(point);
    if (other !== undefined && !/\w/.test(other)) return other;
    if (other !== undefined && other in CONTROLS) return CONTROLS[other]!;
    onBad?.(escape, offset! + 1);
    return escape.slice(1);
  };
  return quoted.slice(1, -1).replace(ESCAPE, decode);
}
