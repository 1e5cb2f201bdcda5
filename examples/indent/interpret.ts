/** Runs the tree. Its types come from the grammar, so a new kind of node is a type error here until it is handled. */
import type { Span, Values } from "./parser.js";

type Statement = Values["statement"];
type Expr = Values["expr"];
type Operator = Extract<Expr, { kind: "numeric" }>["operator"];

type Value = number | string | boolean | undefined | ((args: Value[], call: Span) => Value);
type Scope = { names: Map<string, Value>; outer?: Scope };

export class RunError extends Error {
  readonly span: Span;

  constructor(message: string, span: Span) {
    super(message);
    this.span = span;
  }
}

export function interpret(program: Values["program"]): void {
  const print = (args: Value[]): undefined => void console.log(args.map(String).join(" "));
  execute(program, { names: new Map([["print", print]]) });
}

/** Gives a result if the block ran into a `return`. */
function execute(block: Statement[], scope: Scope): { value: Value } | undefined {
  for (const statement of block) {
    const result = step(statement, scope);
    if (result) return result;
  }
  return undefined;
}

function step(statement: Statement, scope: Scope): { value: Value } | undefined {
  switch (statement.kind) {
    case "assign":
      return void scope.names.set(statement.name, evaluate(statement.value, scope));
    case "def":
      return void scope.names.set(statement.name, closure(statement, scope));
    case "evaluate":
      return void evaluate(statement.value, scope);
    case "return":
      return { value: evaluate(statement.value, scope) };
    case "if":
      return execute(evaluate(statement.condition, scope) ? statement.body : statement.otherwise, scope);
    case "while": {
      let result;
      while (!result && evaluate(statement.condition, scope)) result = execute(statement.body, scope);
      return result;
    }
  }
}

function closure({ name, parameters, body }: Extract<Statement, { kind: "def" }>, outer: Scope): Value {
  return (args, call) => {
    if (args.length !== parameters.length) throw new RunError(`expected ${name}(${parameters.join(", ")})`, call);
    return execute(body, { names: new Map(parameters.map((parameter, i) => [parameter, args[i]])), outer })?.value;
  };
}

const NUMERIC: Record<Operator, (a: number, b: number) => Value> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

function evaluate(expr: Expr, scope: Scope): Value {
  const valueOf = (part: Expr): Value => evaluate(part, scope);
  switch (expr.kind) {
    case "constant":
      return expr.value;
    case "variable":
      return lookUp(expr.name, scope, expr.span);
    case "call": {
      const callee = lookUp(expr.name, scope, expr.span);
      if (typeof callee !== "function") throw new RunError(`${expr.name} is not a function`, expr.span);
      return callee(expr.args.map(valueOf), expr.span);
    }
    case "not":
      return !valueOf(expr.operand);
    case "and":
      return valueOf(expr.left) && valueOf(expr.right);
    case "or":
      return valueOf(expr.left) || valueOf(expr.right);
    case "==":
      return valueOf(expr.left) === valueOf(expr.right);
    case "!=":
      return valueOf(expr.left) !== valueOf(expr.right);
    case "negate":
      return -number(valueOf(expr.operand), expr.span);
    case "numeric":
      return NUMERIC[expr.operator](number(valueOf(expr.left), expr.span), number(valueOf(expr.right), expr.span));
  }
}

function lookUp(name: string, scope: Scope | undefined, span: Span): Value {
  if (!scope) throw new RunError(`${name} is not defined`, span);
  return scope.names.has(name) ? scope.names.get(name) : lookUp(name, scope.outer, span);
}

function number(value: Value, span: Span): number {
  if (typeof value !== "number") throw new RunError(`expected a number, not a value of type ${typeof value}`, span);
  return value;
}
