import { formatProblem } from "../../src/diagnostics/frame.js";
import { Log } from "../../src/diagnostics/log.js";
import { positionAt } from "../../src/diagnostics/source.js";
import { readGrammar } from "../../src/grammar/index.js";

export function grammarOf(text) {
  const log = new Log();
  const read = readGrammar({ file: "test.y", text }, log);
  if (!read) throw new Error(log.problems.map((problem) => formatProblem(problem)).join("\n"));
  return read.grammar;
}

/** Each as `line:column: severity: message [name]`. */
export function summaries(log) {
  return log.problems.map(({ severity, message, name, span }) => {
    const { line, column } = positionAt(span.source, span.start);
    return `${line}:${column}: ${severity}: ${message} [${name}]`;
  });
}

/** What reading and checking the grammar finds. */
export function problemsOf(text) {
  const log = new Log();
  readGrammar({ file: "test.y", text }, log);
  return summaries(log);
}
