import { extname } from "node:path";
import { HEADER_MARK } from "../../emit/index.js";
import type { LrMethod, Tables } from "../../lr/automaton.js";
import { build } from "../../pipeline.js";
import type { GrammarOptions } from "../options.js";
import { writeOutputs, type OutputFile } from "../output-files.js";
import { print, readSources, session } from "../session.js";

interface Options extends GrammarOptions {
  readonly output?: string;
  readonly method?: LrMethod;
  readonly force?: boolean;
  readonly verbose?: boolean;
  readonly format: "text" | "json";
}

const withExtension = (path: string, extension: string): string =>
  path.slice(0, path.length - extname(path).length) + extension;

async function reportFile(tables: Tables, path: string): Promise<OutputFile> {
  const [{ render }, { reportDocument }] = await Promise.all([
    import("../../render/index.js"),
    import("../../render/views/report.js"),
  ]);
  return { path, text: `${HEADER_MARK}.\n\n${await render(reportDocument(tables), "text")}`, mark: HEADER_MARK };
}

export function generate(path: string, options: Options): Promise<void> {
  const output = options.output ?? (path === "-" ? "-" : withExtension(path, ".ts"));
  const jsonTo = options.format !== "json" ? undefined : output === "-" ? process.stderr : process.stdout;
  return session(
    options,
    async (log) => {
      const { source, lexer } = readSources(path, options, log);
      const outFile = output === "-" ? undefined : output;
      const { tables, code } = await build(source, { ...options, lexer, outFile }, log);
      const files: OutputFile[] = [];
      if (code !== undefined && outFile) files.push({ path: outFile, text: code, mark: HEADER_MARK });
      if (tables && options.verbose) files.push(await reportFile(tables, withExtension(outFile ?? path, ".output")));
      writeOutputs(files, [path, options.lexer ?? path], options.force ?? false);
      if (code !== undefined && !outFile) print(code);
    },
    jsonTo,
  );
}
