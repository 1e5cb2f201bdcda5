import { existsSync, readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import { printable } from "../../diagnostics/frame.js";
import type { Log } from "../../diagnostics/log.js";
import { spanOf, type Source } from "../../diagnostics/source.js";
import { HEADER_MARK } from "../../emit/index.js";
import type { LrMethod, Tables } from "../../lr/automaton.js";
import { build, declarationFileOf, isScript, mapUrlOf, withExtension, withMapUrl } from "../../pipeline.js";
import type { Built } from "../../pipeline.js";
import type { GrammarOptions } from "../options.js";
import { isSpecial, writeOutputs, type OutputFile } from "../output-files.js";
import { readSources, session } from "../session.js";
import { print, stderr, stdout } from "../streams.js";
import { fileError, UsageError } from "../usage-error.js";

interface Options extends GrammarOptions {
  readonly output?: string;
  readonly method?: LrMethod;
  readonly typecheck?: boolean;
  readonly sourceMap?: boolean;
  readonly pretty?: boolean;
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly force?: boolean;
  readonly verbose?: boolean;
  readonly format: "text" | "json";
}

const ours = (path: string, text: string): OutputFile => ({ path, text, mark: HEADER_MARK });

/** The output, unless it is a stream, beside which no other file can stand. */
function regularOutput(path: string, output: string, options: Options): string | undefined {
  const isStream = output === "-" || isSpecial(output);
  if (options.check && options.watch) throw new UsageError("give --check or --watch, not both");
  if (options.check && isStream) throw new UsageError("--check compares a file: name it with -o");
  if (options.watch && [path, options.lexer].includes("-")) throw new UsageError("--watch cannot watch standard input");
  if (isStream) return undefined;
  if (/\.m?[jt]s$/.test(output) && !/\.d\.m?ts$/.test(output)) return output;
  const why = /^\.c[jt]s$/.test(extname(output)) ? "the parser is an ES module, so " : "";
  throw new UsageError(`cannot write ${output}: ${why}-o must name a module that ends in .ts, .mts, .js or .mjs`);
}

async function reportFile(tables: Tables, path: string): Promise<OutputFile> {
  const [{ render }, { reportDocument }] = await Promise.all([
    import("../../render/index.js"),
    import("../../render/views/report.js"),
  ]);
  return ours(path, `${HEADER_MARK}.\n\n${await render(reportDocument(tables), "text")}`);
}

/** The module and its companions. One that goes to a stream holds its map within it. */
function moduleFiles({ code, map, declarations }: Built, output: string, outFile: string | undefined): OutputFile[] {
  if (code === undefined) return [];
  const url =
    map && (outFile ? mapUrlOf(outFile) : `data:application/json;base64,${Buffer.from(map).toString("base64")}`);
  return [
    ours(output, url ? withMapUrl(code, url) : code),
    ...(declarations === undefined ? [] : [ours(declarationFileOf(output), declarations)]),
    ...(map && outFile ? [ours(`${outFile}.map`, map)] : []),
  ];
}

function checkFresh({ path, text }: OutputFile, source: Source, log: Log): void {
  let old: string | undefined;
  try {
    old = readFileSync(path, "utf8");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw fileError("read", path, error);
  }
  // Git may check files out with other line ends.
  if (old?.replaceAll("\r\n", "\n") === text.replaceAll("\r\n", "\n")) return;
  const message = `${path} is ${old === undefined ? "missing" : "stale"}`;
  log.error("stale", spanOf(source, 0), message, "run the same command without --check");
}

/** Gives the files, other than the grammar and the lexer, on which the result depends. */
async function generateOnce(path: string, output: string, options: Options, log: Log): Promise<string[]> {
  const { source, lexer } = readSources(path, options, log);
  const outFile = regularOutput(path, output, options);
  const script = isScript(output);
  const built = await build(source, { ...options, lexer, outFile, script, declarations: script && !!outFile }, log);
  const files = moduleFiles(built, output, outFile);
  const printed = output === "-" ? files.shift() : undefined;
  if (built.tables && options.verbose) {
    files.push(await reportFile(built.tables, withExtension(outFile ?? (path === "-" ? "y" : path), ".output")));
  }
  if (!options.check) writeOutputs(files, [path, options.lexer ?? path], options.force ?? false);
  else if (!log.rejected) for (const file of files) checkFresh(file, source, log);
  if (printed) print(printed.text);
  // The project may take in the declarations that were just written.
  return (built.project?.dependencies ?? []).filter((file) => resolve(file) !== resolve(declarationFileOf(output)));
}

export async function generate(path: string, options: Options): Promise<void> {
  const output = options.output ?? (path === "-" ? "-" : withExtension(path, ".ts"));
  const jsonTo = options.format !== "json" ? undefined : output === "-" ? stderr() : stdout();
  const inputs = [path, ...(options.lexer === undefined ? [] : [options.lexer])];
  let dependencies: string[] | undefined;
  const run = (): Promise<void> =>
    session(options, async (log) => void (dependencies = await generateOnce(path, output, options, log)), jsonTo);
  if (!options.watch) return run();

  // A call that cannot work is not worth waiting on.
  regularOutput(path, output, options);
  for (const input of inputs) if (!existsSync(input)) throw fileError("read", input, { code: "ENOENT" });
  const { watch } = await import("../watch.js");
  return watch(inputs, async () => {
    await run();
    const outcome = process.exitCode ? "failed" : output === "-" ? "done" : `wrote ${output}`;
    if (!jsonTo) stderr().write(`tsyacc: ${printable(outcome)}; watching for changes\n`);
    return dependencies ?? [];
  });
}
