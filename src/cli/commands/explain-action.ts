import { Log } from "../../diagnostics/log.js";
import { explainConflicts } from "../../explain/index.js";
import { buildLexer } from "../../lexer/index.js";
import type { LrMethod } from "../../lr/automaton.js";
import { buildTables } from "../../lr/index.js";
import { explainJson } from "../../render/views/explain-json.js";
import { explainDocument } from "../../render/views/explain.js";
import { loadGrammar, session } from "../session.js";
import { show, type CourseOptions } from "./course-output.js";

interface Options extends CourseOptions {
  readonly method?: LrMethod;
  readonly all?: boolean;
}

export const explain = (path: string, options: Options): Promise<void> =>
  session(options, async (log) => {
    const read = loadGrammar(path, options, log);
    if (!read) return;
    const { grammar, lexSpec } = read;
    const { all, maxStates } = options;
    const tables = buildTables(grammar, options.method ?? grammar.settings.method?.value ?? "lalr", maxStates);
    // The lexer only lends the examples their text, so its faults are left for `check` to tell.
    const lexer = lexSpec && buildLexer(grammar, lexSpec, new Log(), maxStates);
    const explanation = explainConflicts(tables, { lexer, all, maxStates });
    await show(grammar, options, {
      json: () => explainJson(explanation),
      document: () => explainDocument(explanation),
    });
  });
