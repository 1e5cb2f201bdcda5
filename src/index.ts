import { inOrder, toDiagnostic, type Diagnostic } from "./diagnostics/diagnostic.js";
import { Log } from "./diagnostics/log.js";
import { build } from "./pipeline.js";

export type { Diagnostic };

/** Generates a parser from the text of a grammar. A bad grammar gives diagnostics and no code. */
export async function generate(text: string): Promise<{ code: string | undefined; diagnostics: Diagnostic[] }> {
  const log = new Log();
  const { code } = await build({ file: "grammar.y", text }, {}, log);
  return { code, diagnostics: inOrder(log.problems).map(toDiagnostic) };
}
