/** Phase 7: code for a machine that computes in registers, of which it has as many as are needed. */
import type { Instruction, Operand } from "./three-address.js";
import type { Type } from "./tree.js";

/** The destination comes first. A number is a register, and an operand is a constant or a place in memory. */
export type MachineInstruction = { opcode: string; args: (number | Operand)[] };

const OPCODES = { "+": "ADD", "-": "SUB", "*": "MUL", "/": "DIV", "%": "MOD", neg: "NEG" };
const CONVERSIONS = { inttofloat: "ITOF", floattoint: "FTOI" };

export function toRegisterCode(code: Instruction[]): MachineInstruction[] {
  const output: MachineInstruction[] = [];
  // Temporaries are read in the reverse of the order that they were set in, so the busy registers are a stack.
  let busy = 0;
  const registerOf = new Map<string, number>();

  function emit(opcode: string, type: Type, ...args: MachineInstruction["args"]): void {
    output.push({ opcode: type === "float" ? `${opcode}F` : opcode, args });
  }

  function load(operand: Operand): number {
    if (operand.kind === "temporary") return registerOf.get(operand.name)!;
    emit("LD", operand.type, ++busy, operand);
    return busy;
  }

  for (const { target, operator, operands } of code) {
    // The second operand may be a constant; all else must be in a register.
    const sources = operands.map((operand, i) => (i > 0 && operand.kind === "constant" ? operand : load(operand)));
    const result = Math.min(...sources.filter((source) => typeof source === "number"));
    if (operator === "inttofloat" || operator === "floattoint") {
      output.push({ opcode: CONVERSIONS[operator], args: [result, ...sources] });
    } else if (operator !== "copy") {
      emit(OPCODES[operator], target.type, result, ...sources);
    }

    if (target.kind === "temporary") registerOf.set(target.name, result);
    else emit("ST", target.type, target, result);
    busy = target.kind === "temporary" ? result : result - 1;
  }
  return output;
}
