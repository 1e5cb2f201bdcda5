/** Phase 5: flattens the trees into instructions of one operator each. */
import type { Assignment, Named, Typed } from "./check.js";
import type { Constant, Operator, Type } from "./tree.js";

/** A temporary is set once, and read once. */
export type Place = Named | { kind: "temporary"; type: Type; name: string };
export type Operand = Place | Constant;
export type Instruction = { target: Place; operator: Operator | "copy"; operands: Operand[] };

export function toThreeAddress(assignments: Assignment[], taken: { has(name: string): boolean }): Instruction[] {
  const code: Instruction[] = [];
  let count = 0;

  function temporary(type: Type): Place {
    do count++;
    while (taken.has(`t${count}`));
    return { kind: "temporary", type, name: `t${count}` };
  }

  function flatten(expr: Typed): Operand {
    if (expr.kind !== "operation") return expr;
    const operands = expr.operands.map(flatten);
    const target = temporary(expr.type);
    code.push({ target, operator: expr.operator, operands });
    return target;
  }

  for (const { target, value } of assignments) code.push({ target, operator: "copy", operands: [flatten(value)] });
  return code;
}
