/** Writes any value much as Node's `inspect` does, within limits of depth and size. */

const MAX_DEPTH = 40;
const MAX_VALUES = 3000;
const MAX_TEXT = 2000;
const LINE_WIDTH = 56;

const cut = (text: string): string => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);

function atomText(value: unknown): string | undefined {
  if (typeof value === "string") return JSON.stringify(cut(value));
  if (typeof value === "bigint") return cut(`${value}n`);
  if (typeof value === "function") return `[function ${value.name || "(anonymous)"}]`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  return value instanceof RegExp || value instanceof Error ? cut(String(value)) : undefined;
}

/** Each member with what is written before it. */
function* membersOf(value: object, write: (key: unknown) => string): Generator<[string, unknown]> {
  if (value instanceof Map) for (const [key, member] of value) yield [`${write(key)} => `, member];
  else if (Array.isArray(value) || value instanceof Set) for (const member of value) yield ["", member];
  else {
    for (const [key, member] of Object.entries(value)) {
      yield [`${/^[A-Za-z_$][\w$]*$/.test(key) ? cut(key) : write(key)}: `, member];
    }
  }
}

function enclosed(value: object, parts: readonly string[]): string {
  const kind: string = Object.getPrototypeOf(value)?.constructor?.name ?? "Object";
  const [open, close] = Array.isArray(value) ? ["[", "]"] : [kind === "Object" ? "{" : `${kind} {`, "}"];
  const line = parts.join(", ");
  if (line === "") return open + close;
  if (line.length <= LINE_WIDTH && !line.includes("\n")) return `${open} ${line} ${close}`;
  return `${open}\n  ${parts.join(",\n").replaceAll("\n", "\n  ")}\n${close}`;
}

export function describe(root: unknown): string {
  const around = new Set<object>();
  let left = MAX_VALUES;
  const write = (value: unknown): string => {
    const atom = atomText(value);
    left -= 1 + (atom?.length ?? 0) / LINE_WIDTH;
    if (atom !== undefined) return atom;
    const object = value as object;
    if (around.has(object)) return "[circular]";
    if (around.size >= MAX_DEPTH) return "…";
    around.add(object);
    const parts: string[] = [];
    for (const [before, member] of membersOf(object, write)) {
      const isSpent = left <= 0;
      parts.push(isSpent ? "…" : before + write(member));
      if (isSpent) break;
    }
    around.delete(object);
    return enclosed(object, parts);
  };
  return write(root);
}
