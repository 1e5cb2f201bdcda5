/** Phase 2: what the declarations say of each name. */
import { CompileError, type Statement, type Type } from "./tree.js";

export type SymbolTable = Map<string, { type: Type; address: number; declaredAt: number }>;

const BYTES: Record<Type, number> = { int: 4, float: 8 };

export function collectSymbols(program: Statement[]): SymbolTable {
  const symbols: SymbolTable = new Map();
  let address = 0;
  for (const statement of program) {
    if (statement.kind !== "declare") continue;
    for (const { name, span } of statement.variables) {
      if (symbols.has(name)) throw new CompileError(`${name} is declared twice`, span);
      symbols.set(name, { type: statement.type, address, declaredAt: span.start });
      address += BYTES[statement.type];
    }
  }
  return symbols;
}
