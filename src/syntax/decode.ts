export interface Decoded {
  /** Without a byte-order mark. */
  readonly text: string;
  /** Where the first byte stands that was not UTF-8, if the text was read as Windows-1252. */
  readonly legacyAt?: number;
}

/** Where Windows-1252 differs from Latin-1, from 0x80. Node's own decoder confuses the two. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** A file's text: UTF-16 if it has that byte-order mark, else UTF-8 if it is valid, else Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { text: new TextDecoder("utf-16le").decode(bytes) };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { text: new TextDecoder("utf-16be").decode(bytes) };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
    const text = Array.from(body, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
    return { text, legacyAt: body.findIndex((byte) => byte > 0x7f) };
  }
}
