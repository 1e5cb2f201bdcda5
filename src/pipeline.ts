/** The stages of generating, in order. The library, the command line and the plugin all come through here. */
import { dirname, relative, resolve, sep } from "node:path";
import type { Log } from "./diagnostics/log.js";
import type { Source } from "./diagnostics/source.js";
import { compile, type CompileOptions } from "./emit/compile.js";
import { emitModule } from "./emit/index.js";
import type { Relocate } from "./emit/user-code.js";
import type { Tables } from "./lr/automaton.js";

export interface BuildOptions extends CompileOptions {
  /** Where the module will be written. */
  readonly outFile?: string | undefined;
}

export interface Built {
  readonly tables?: Tables | undefined;
  /** There is none after an error. */
  readonly code?: string | undefined;
}

/** A relative import is relative to the file that holds it, and must be made so to the output. */
export function relocation(outFile: string): Relocate {
  return (specifier, { file }) => {
    const way = relative(dirname(resolve(outFile)), dirname(resolve(file)));
    if (way === "") return specifier;
    const moved = relative(dirname(resolve(outFile)), resolve(dirname(file), specifier)).replaceAll(sep, "/");
    return /^\.\.(\/|$)/.test(moved) ? moved : `./${moved}`;
  };
}

export async function build(source: Source, options: BuildOptions, log: Log): Promise<Built> {
  const compiled = compile(source, options, log);
  if (!compiled || log.failed) return { tables: compiled?.tables };
  const { tables, lexer } = compiled;
  const module = emitModule(tables, lexer, { relocate: relocation(options.outFile ?? source.file) }, log);
  return { tables, code: log.rejected ? undefined : module.code };
}
