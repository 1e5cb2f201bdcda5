/** Phase 4: gives each node a type, and writes out the conversions that C leaves unsaid. */
import type { SymbolTable } from "./symbols.js";
import {
  CompileError,
  type Constant,
  type Expr,
  type Operator,
  type Statement,
  type Type,
  type Variable,
} from "./tree.js";

export type Named = { kind: "variable"; type: Type; name: string };
export type Typed = Named | Constant | { kind: "operation"; type: Type; operator: Operator; operands: Typed[] };
export type Assignment = { target: Named; value: Typed };

export function checkTypes(program: Statement[], symbols: SymbolTable): Assignment[] {
  return program
    .filter((statement) => statement.kind === "assign")
    .map((statement) => {
      const target = resolve(statement.target, symbols);
      return { target, value: convert(check(statement.value, symbols), target.type) };
    });
}

function resolve({ name, span }: Variable, symbols: SymbolTable): Named {
  const symbol = symbols.get(name);
  if (!symbol) throw new CompileError(`${name} is not declared`, span);
  if (symbol.declaredAt > span.start) throw new CompileError(`${name} is used before it is declared`, span);
  return { kind: "variable", type: symbol.type, name };
}

function check(expr: Expr, symbols: SymbolTable): Typed {
  if (expr.kind === "constant") return expr;
  if (expr.kind === "variable") return resolve(expr, symbols);
  const { operator, span } = expr;
  const operands = expr.operands.map((operand) => check(operand, symbols));
  const type = operands.some((operand) => operand.type === "float") ? "float" : "int";
  if (operator === "%" && type === "float") throw new CompileError("% takes ints, not a float", span);
  return { kind: "operation", type, operator, operands: operands.map((operand) => convert(operand, type)) };
}

function convert(expr: Typed, type: Type): Typed {
  if (expr.type === type) return expr;
  return { kind: "operation", type, operator: type === "float" ? "inttofloat" : "floattoint", operands: [expr] };
}
