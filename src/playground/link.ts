/** A project in a link's fragment. Users keep links, so version 1, as docs/playground.md defines it, is read for good. */
import { LIMITS } from "../diagnostics/limits.js";
import { pack, unpack } from "./packing.js";
import { projectOf, type Project } from "./project.js";

const VERSION = 1;
const DAMAGED = "This link is damaged: part of it may have been lost when it was copied. Ask for it again.";
const TOO_LARGE = `This link holds more than ${LIMITS.fileBytes / 2 ** 20} MB of text, which is too much to open.`;

export async function fragmentOf({ name, grammar, input, method, view, move }: Project): Promise<string> {
  return `#v${VERSION}.${await pack(JSON.stringify({ name, grammar, input, method, view, move }))}`;
}

/** Gives nothing for an empty fragment, and for one that cannot be opened, the reason. */
export async function readFragment(fragment: string): Promise<Project | string | undefined> {
  if (fragment.length <= 1) return undefined;
  // What follows the data is ignored, since a link is often pasted with its sentence's full stop.
  const [, version, data = ""] = /^#v([1-9]\d{0,5})\b\.?([\w-]*)/.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    return `This link has format version ${version}, and this page reads up to ${VERSION}. Open it in a page made by a newer tsyacc.`;
  }
  try {
    return projectOf(JSON.parse(await unpack(data, LIMITS.fileBytes))) ?? DAMAGED;
  } catch (error) {
    return error instanceof RangeError ? TOO_LARGE : DAMAGED;
  }
}
