/** Turns a file's bytes into text, however it was saved. */
import { LIMITS } from "../diagnostics/limits.js";
import { Refusal, type Log } from "../diagnostics/log.js";
import { spanOf, type Source } from "../diagnostics/source.js";

/** Where Windows-1252 differs from Latin-1, from 0x80. Node's own decoder confuses the two. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function tooLarge(file: string): Refusal {
  const message = `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`;
  const hint = "move large data and code into modules that the prologue imports";
  return new Refusal("size-limit", spanOf({ file, text: "" }, 0), message, hint);
}

/** UTF-16 if it has that byte-order mark, else UTF-8 if it is valid, else Windows-1252. The mark is dropped. */
export function decodeSource(file: string, bytes: Uint8Array, log: Log, limit = Infinity): Source {
  if (bytes.length > limit) throw tooLarge(file);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { file, text: new TextDecoder("utf-16le").decode(bytes) };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { file, text: new TextDecoder("utf-16be").decode(bytes) };
  try {
    return { file, text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
    const text = Array.from(body, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
    const source = { file, text };
    const at = body.findIndex((byte) => byte > 0x7f);
    const message = "the file is not valid UTF-8, and was read as Windows-1252";
    if (!body.includes(0)) log.warning("encoding", spanOf(source, at, at + 1), message, "save it as UTF-8");
    return source;
  }
}
