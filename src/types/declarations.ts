/** The declaration file of a generated module. */
import { ts } from "ts-morph";
import type { Project } from "./project.js";

const OPTIONS: ts.CompilerOptions = {
  declaration: true,
  emitDeclarationOnly: true,
  noCheck: true,
  noEmit: false,
  noEmitOnError: false,
  declarationMap: false,
  removeComments: false,
  isolatedDeclarations: false,
  strictNullChecks: true,
  outFile: undefined,
  newLine: ts.NewLineKind.LineFeed,
};

export function declarationsOf(code: string, project: Project): string {
  const { program, file } = project.compile(code, OPTIONS);
  let text = "";
  // The last argument, which the compiler does not declare, has it write the file even if it has a complaint.
  (program.emit as (...args: unknown[]) => void)(
    file,
    (_: string, data: string) => (text = data),
    undefined,
    true,
    undefined,
    true,
  );
  const header = code.slice(0, code.indexOf("\n\n") + 1);
  return text.startsWith(header) ? text : header + text;
}
