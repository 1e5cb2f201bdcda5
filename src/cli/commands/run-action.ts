import { inspect } from "node:util";
import { inOrder, toDiagnostic } from "../../diagnostics/diagnostic.js";
import type { Log } from "../../diagnostics/log.js";
import { spanOf, type Source } from "../../diagnostics/source.js";
import { compile } from "../../emit/compile.js";
import type { LrMethod } from "../../lr/automaton.js";
import { renderJson } from "../../render/json.js";
import { evaluate, paramsOf } from "../evaluate.js";
import { readInput } from "../files.js";
import type { GrammarOptions, InputOptions } from "../options.js";
import { inColour, print, readSources, session } from "../session.js";

interface Options extends GrammarOptions, InputOptions {
  readonly method?: LrMethod;
  readonly format: "text" | "json";
}

interface Parser {
  tryParse(
    text: string,
    ...params: unknown[]
  ): { value: unknown; errors: { message: string; start: number; end: number }[] };
}

/** What JSON has no form for gets the nearest one. */
function asJson(value: unknown): unknown {
  const replacer = (_: string, member: unknown): unknown => {
    if (typeof member === "bigint") return String(member);
    return member instanceof Map || member instanceof Set ? [...member] : member;
  };
  return JSON.parse(JSON.stringify(value, replacer) ?? "null");
}

function show(value: unknown, { format }: Options, input: Source, log: Log): void {
  if (format === "text") {
    const whole = { depth: null, maxArrayLength: null, maxStringLength: null, colors: inColour(process.stdout) };
    if (value !== undefined) print(typeof value === "string" ? value : inspect(value, whole));
    return;
  }
  try {
    print(renderJson({ value: asJson(value), diagnostics: inOrder(log.problems).map(toDiagnostic) }));
  } catch {
    log.error("not-json", spanOf(input, 0), "the value holds itself, or is too deep for JSON", "use --format text");
  }
}

export const run = (path: string, inputPath: string | undefined, options: Options): Promise<void> =>
  session(options, async (log) => {
    const { source, lexer } = readSources(path, options, log);
    const input = readInput(inputPath, options, log);
    const compiled = compile(source, { ...options, lexer, lenient: true }, log);
    if (!compiled || log.rejected) return;
    if (!compiled.lexer) {
      const hint = "write one between %lex and /lex, or name a flex file with --lexer; trace takes a list of tokens";
      return log.error("no-lexer", spanOf(source, 0), "the grammar has no lexer, so it cannot read text", hint);
    }
    const params = paramsOf(compiled.tables.grammar, options, true);
    const result = await evaluate(compiled, false, ({ tryParse }: Parser) => tryParse(input.text, ...params), log);
    if (!result) return;
    for (const { message, start, end } of result.errors) {
      log.error("parse-error", spanOf(input, start, end), message.replace(/^\d+:\d+: /, ""));
    }
    show(result.value, options, input, log);
  });
