/** Phase 6: does at compile time what can be done then, and drops needless copies. */
import type { Instruction, Operand } from "./three-address.js";
import type { Constant } from "./tree.js";

export function optimise(code: Instruction[]): Instruction[] {
  return mergeCopies(foldConstants(code));
}

/** Puts a place's value in its stead wherever that is known, and works out operations on constants. */
function foldConstants(code: Instruction[]): Instruction[] {
  const known = new Map<string, Constant>();
  const substitute = (operand: Operand): Operand =>
    operand.kind === "constant" ? operand : (known.get(operand.name) ?? operand);

  return code.flatMap((original): Instruction[] => {
    const instruction = { ...original, operands: original.operands.map(substitute) };
    const { target } = instruction;
    const constant = fold(instruction);
    if (!constant) {
      known.delete(target.name);
      return [instruction];
    }
    known.set(target.name, constant);
    return target.kind === "temporary" ? [] : [{ target, operator: "copy", operands: [constant] }];
  });
}

const ARITHMETIC: Record<Instruction["operator"], (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  neg: (a) => -a,
  copy: (a) => a,
  inttofloat: (a) => a,
  floattoint: (a) => a,
};

function fold({ target: { type }, operator, operands }: Instruction): Constant | undefined {
  if (!operands.every((operand) => operand.kind === "constant")) return undefined;
  const [a = 0, b = 0] = operands.map((operand) => operand.value);
  const exact = ARITHMETIC[operator](a, b);
  const value = type === "int" ? Math.trunc(exact) + 0 : exact;
  // Overflow and division by zero are left to the machine.
  const fits = type === "int" ? value === (value | 0) : Number.isFinite(value);
  return fits ? { kind: "constant", type, value } : undefined;
}

/** `t1 = a + b; x = t1` becomes `x = a + b`. A temporary that is copied was set by the instruction before. */
function mergeCopies(code: Instruction[]): Instruction[] {
  const merged: Instruction[] = [];
  for (const instruction of code) {
    const copiesTemporary = instruction.operator === "copy" && instruction.operands[0]?.kind === "temporary";
    merged.push(copiesTemporary ? { ...merged.pop()!, target: instruction.target } : instruction);
  }
  return merged;
}
