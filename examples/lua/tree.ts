/** The syntax tree of a Lua chunk. */

/** Offsets in the text. `locate` in the generated module turns one into a line and a column. */
export type Span = { start: number; end: number };

type Node<Kind extends string, Fields = unknown> = { kind: Kind; span: Span } & Fields;

/** Stands for text that recovery skipped. A tree that `parse` returns has none. */
export type Broken = Node<"broken">;

export type Block = Statement[];

export type Statement =
  | Node<"empty" | "break">
  | Node<"assign", { targets: Variable[]; values: Expression[] }>
  | Node<"local", { names: Local[]; values: Expression[] }>
  | Node<"label" | "goto", { label: Name }>
  | Node<"do", { body: Block }>
  | Node<"while" | "repeat", { condition: Expression; body: Block }>
  | Node<"if", { branches: Branch[]; otherwise: Block | undefined }>
  | Node<"for", { name: Name; from: Expression; to: Expression; step: Expression | undefined; body: Block }>
  | Node<"forIn", { names: Name[]; values: Expression[]; body: Block }>
  | Node<"namedFunction", { path: Name[]; method: Name | undefined } & FunctionBody>
  | Node<"localFunction", { name: Name } & FunctionBody>
  | Node<"return", { values: Expression[] }>
  | Call
  | Broken;

export type Branch = { condition: Expression; body: Block; span: Span };
export type Local = { name: Name; attribute: Name | undefined; span: Span };
export type Parameters = { parameters: Name[]; variadic: boolean };
export type FunctionBody = Parameters & { body: Block };

export type Expression =
  | Node<"nil" | "true" | "false" | "vararg">
  | Node<"integer", { value: bigint }>
  | Node<"float", { value: number }>
  // A Lua string holds bytes, so each character of the value is below 256.
  | Node<"string", { value: string }>
  | Node<"function", FunctionBody>
  | Node<"table", { fields: Field[] }>
  | Node<"unary", { operator: UnaryOperator; operand: Expression }>
  | Node<"binary", { operator: BinaryOperator; left: Expression; right: Expression }>
  // Parentheses stay in the tree, since `(f())` gives one value where `f()` may give several.
  | Node<"parentheses", { inner: Expression }>
  | Variable
  | Call
  | Broken;

export type Name = Node<"name", { name: string }>;

export type Variable =
  Name | Node<"index", { table: Expression; key: Expression }> | Node<"member", { table: Expression; key: Name }>;

export type Call = Node<"call", { callee: Expression; method: Name | undefined; args: Expression[] }>;

export type Field =
  | Node<"positional", { value: Expression }>
  | Node<"named", { key: Name; value: Expression }>
  | Node<"keyed", { key: Expression; value: Expression }>;

export type UnaryOperator = "not" | "#" | "-" | "~";

export type BinaryOperator = Logical | Comparison | Bitwise | Arithmetic | "..";
type Logical = "or" | "and";
type Comparison = "<" | ">" | "<=" | ">=" | "~=" | "==";
type Bitwise = "|" | "~" | "&" | "<<" | ">>";
type Arithmetic = "+" | "-" | "*" | "/" | "//" | "%" | "^";
