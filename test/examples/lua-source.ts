/** A Lua tree as source again, with every operation in parentheses and every literal in one spelling. */

const list = (nodes) => nodes.map(source).join(", ");
const optional = (before, node, after = "") => (node ? before + source(node) + after : "");
const body = ({ parameters, variadic, body }) =>
  `(${[...parameters.map(source), ...(variadic ? ["..."] : [])].join(", ")}) ${sourceOf(body)} end`;
const hex = (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;

const FORMS = {
  empty: () => "",
  assign: (n) => `${list(n.targets)} = ${list(n.values)}`,
  local: (n) => {
    const names = n.names.map(({ name, attribute }) => source(name) + optional(" <", attribute, ">"));
    return `local ${names.join(", ")} ${n.values.length > 0 ? "=" : ""} ${list(n.values)}`;
  },
  label: (n) => `::${source(n.label)}::`,
  goto: (n) => `goto ${source(n.label)}`,
  do: (n) => `do ${sourceOf(n.body)} end`,
  while: (n) => `while ${source(n.condition)} do ${sourceOf(n.body)} end`,
  repeat: (n) => `repeat ${sourceOf(n.body)} until ${source(n.condition)}`,
  if: (n) => {
    const branches = n.branches.map(({ condition, body }) => `if ${source(condition)} then ${sourceOf(body)}`);
    return `${branches.join(" else")} ${n.otherwise ? `else ${sourceOf(n.otherwise)}` : ""} end`;
  },
  for: (n) => `for ${source(n.name)} = ${list([n.from, n.to])}${optional(", ", n.step)} do ${sourceOf(n.body)} end`,
  forIn: (n) => `for ${list(n.names)} in ${list(n.values)} do ${sourceOf(n.body)} end`,
  namedFunction: (n) => `function ${n.path.map(source).join(".")}${optional(":", n.method)}${body(n)}`,
  localFunction: (n) => `local function ${source(n.name)}${body(n)}`,
  return: (n) => `return ${list(n.values)}`,
  call: (n) => `${source(n.callee)}${optional(":", n.method)}(${list(n.args)})`,
  vararg: () => "...",
  integer: (n) => `0x${BigInt.asUintN(64, n.value).toString(16)}`,
  float: (n) => (n.value === Infinity ? "1e999" : n.value.toExponential()),
  string: (n) => `"${n.value.replace(/[^]/g, hex)}"`,
  function: (n) => `function${body(n)}`,
  table: (n) => `{${list(n.fields)}}`,
  positional: (n) => source(n.value),
  named: (n) => `${source(n.key)} = ${source(n.value)}`,
  keyed: (n) => `[${source(n.key)}] = ${source(n.value)}`,
  unary: (n) => `(${n.operator} ${source(n.operand)})`,
  binary: (n) => `(${source(n.left)} ${n.operator} ${source(n.right)})`,
  parentheses: (n) => `(${source(n.inner)})`,
  name: (n) => n.name,
  index: (n) => `${source(n.table)}[${source(n.key)}]`,
  member: (n) => `${source(n.table)}.${source(n.key)}`,
};

/** `nil`, `true`, `false` and `break` are their own kinds. */
const source = (node) => FORMS[node.kind]?.(node) ?? node.kind;

export const sourceOf = (block) => block.map((statement) => `${source(statement)};`).join(" ");
