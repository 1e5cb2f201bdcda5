import type { Command } from "commander";
import type { Log } from "../../diagnostics/log.js";
import { formatOption, withExamples, withGrammar } from "../options.js";
import { loadGrammar, session } from "../session.js";
import { PAGE_FORMATS, show, type CourseOptions } from "./course-output.js";

async function run(path: string, options: CourseOptions, log: Log): Promise<void> {
  const grammar = loadGrammar(path, options, log)?.grammar;
  if (!grammar) return;
  const { classify } = await import("../../textbook/classify.js");
  const { classifyDocument, classifyJson } = await import("../../render/views/classify.js");
  const result = classify(grammar, options.maxStates);
  await show(grammar, options, { json: () => classifyJson(result), document: () => classifyDocument(result) });
}

export function addClassify(program: Command): void {
  const command = withGrammar(program.command("classify"))
    .description("tell which classes a grammar is in, from LL(1) to LR(1), and why not")
    .addOption(formatOption(...PAGE_FORMATS))
    .action((path: string, options: CourseOptions) => session(options, (log) => run(path, options, log)));
  withExamples(command, "tsyacc classify expr.txt");
}
