/** What each phase gives, as lines of text. */
import type { Assignment, Typed } from "./check.js";
import { locate, type Token } from "./parser.js";
import type { MachineInstruction } from "./registers.js";
import type { SymbolTable } from "./symbols.js";
import type { Instruction, Operand } from "./three-address.js";
import type { Expr, Statement, Variable } from "./tree.js";

export function showTokens(tokens: Token[], text: string): string[] {
  const rows = tokens.map(({ type, start, end }) => {
    const { line, column } = locate(text, start);
    return [`${line}:${column}`, classOf(type), text.slice(start, end)];
  });
  return [...columns(rows), `${tokens.length} ${tokens.length === 1 ? "token" : "tokens"}`];
}

/** The type of a named token is its name, and that of a literal is its text. */
function classOf(type: Token["type"]): string {
  if (type === "ID") return "identifier";
  if (/^[A-Z]/.test(type)) return type.toLowerCase();
  return /^[a-z]/.test(type) ? "keyword" : "punctuator";
}

export function showSymbols(symbols: SymbolTable): string[] {
  const rows = [...symbols].map(([name, { type, address }]) => [name, type, String(address)]);
  return columns([["name", "type", "address"], ...rows]);
}

export function showTree(program: Statement[]): string[] {
  const draw = (expr: Expr): string[] =>
    expr.kind === "operation" ? branch(expr.operator, expr.operands.map(draw)) : [leaf(expr)];
  return program.flatMap((statement) =>
    statement.kind === "declare"
      ? branch(statement.type, statement.variables.map(draw))
      : branch("=", [draw(statement.target), draw(statement.value)]),
  );
}

export function showTypedTree(assignments: Assignment[]): string[] {
  const draw = (expr: Typed): string[] =>
    expr.kind === "operation"
      ? branch(`${expr.operator} : ${expr.type}`, expr.operands.map(draw))
      : [`${leaf(expr)} : ${expr.type}`];
  return assignments.flatMap(({ target, value }) => branch("=", [draw(target), draw(value)]));
}

export function showCode(code: Instruction[]): string[] {
  return code.map(({ target, operator, operands }) => {
    const [a, b] = operands.map(leaf);
    if (operator === "copy") return `${target.name} = ${a}`;
    return `${target.name} = ${b ? `${a} ${operator} ${b}` : `${operator}(${a})`}`;
  });
}

export function showRegisterCode(code: MachineInstruction[]): string[] {
  const show = (arg: number | Operand): string =>
    typeof arg === "number" ? `R${arg}` : `${arg.kind === "constant" ? "#" : ""}${leaf(arg)}`;
  return columns(code.map(({ opcode, args }) => [opcode, args.map(show).join(", ")]));
}

function leaf(operand: Operand | Variable): string {
  if (operand.kind !== "constant") return operand.name;
  const digits = String(operand.value);
  return operand.type === "float" && /^-?\d+$/.test(digits) ? `${digits}.0` : digits;
}

function branch(label: string, children: string[][]): string[] {
  const lines = children.flatMap((child, i) => {
    const [first, rest] = i === children.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    return child.map((line, row) => (row === 0 ? first : rest) + line);
  });
  return [label, ...lines];
}

function columns(rows: string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  return rows.map((row) => row.map((cell, i) => (i === row.length - 1 ? cell : cell.padEnd(widths[i]!))).join("  "));
}
