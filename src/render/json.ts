/** The one way in which commands write JSON. */

const FORMAT_VERSION = 1;
/** Containers this deep are written on one line: a rule, a state or a move each has its own. */
const FLAT_DEPTH = 2;

type Entry = readonly [key: string | undefined, value: unknown];

function entriesOf(value: object): Entry[] {
  if (Array.isArray(value)) return value.map((member): Entry => [undefined, member ?? null]);
  const entries: Entry[] = value instanceof Map ? [...value] : Object.entries(value);
  return entries.filter(([, member]) => member !== undefined);
}

const isContainer = (value: unknown): value is object => typeof value === "object" && value !== null;

/**
 * A JSON document with `formatVersion`. Give a `Map` wherever the keys are the user's: it becomes an object, in its own
 * order, and `__proto__` is a key like any other. Unlike `JSON.stringify`, this takes a tree of any depth.
 */
export function renderJson(fields: object): string {
  const open: { entries: Entry[]; next: number; indent: string | undefined; close: string }[] = [];
  const chunks: string[] = [];
  let pieces: string[] = [];
  const write = (value: unknown): void => {
    if (!isContainer(value)) return void pieces.push(JSON.stringify(value));
    const entries = entriesOf(value);
    const broken = open.length < FLAT_DEPTH && (open.length === 0 || entries.some(([, member]) => isContainer(member)));
    const [before, after] = Array.isArray(value) ? "[]" : "{}";
    const indent = broken ? `\n${"  ".repeat(open.length)}` : undefined;
    open.push({ entries, next: 0, indent, close: (indent ?? "") + after! });
    pieces.push(before!);
  };

  write({ formatVersion: FORMAT_VERSION, ...fields });
  for (let top; (top = open.at(-1));) {
    const entry = top.entries[top.next++];
    if (!entry) {
      chunks.push(pieces.join("") + open.pop()!.close);
      pieces = [];
      continue;
    }
    if (top.next > 1) pieces.push(top.indent ? "," : ", ");
    if (top.indent) pieces.push(`${top.indent}  `);
    if (entry[0] !== undefined) pieces.push(`${JSON.stringify(String(entry[0]))}: `);
    write(entry[1]);
  }
  return `${chunks.join("")}\n`;
}

/** A value as JSON can hold it. One that it cannot, such as a cycle, is left out. */
export function plainValue(value: unknown): unknown {
  if (typeof value === "string") return value;
  const replace = (_: string, part: unknown): unknown => {
    if (part instanceof Map || part instanceof Set) return [...part];
    const unwritable = typeof part === "bigint" || (typeof part === "number" && !Number.isFinite(part));
    return unwritable || part instanceof RegExp ? String(part) : part;
  };
  try {
    return JSON.parse(JSON.stringify(value, replace));
  } catch {
    return undefined;
  }
}
