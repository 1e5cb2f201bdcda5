import { Log } from "../../diagnostics/log.js";
import { explainConflicts } from "../../explain/index.js";
import { buildLexer } from "../../lexer/index.js";
import type { LrMethod } from "../../lr/automaton.js";
import { buildTables } from "../../lr/index.js";
import { render, type Format } from "../../render/index.js";
import { renderJson } from "../../render/json.js";
import { explainJson } from "../../render/views/explain-json.js";
import { explainDocument } from "../../render/views/explain.js";
import type { GrammarOptions } from "../options.js";
import { loadGrammar, print, session } from "../session.js";

interface Options extends GrammarOptions {
  readonly method?: LrMethod;
  readonly format: Format | "json";
  readonly all?: boolean;
}

export const explain = (path: string, options: Options): Promise<void> =>
  session(options, async (log) => {
    const read = loadGrammar(path, options, log);
    if (!read) return;
    const { grammar, lexSpec } = read;
    const { format, all, maxStates } = options;
    const tables = buildTables(grammar, options.method ?? grammar.settings.method?.value ?? "lalr", maxStates);
    // The lexer only lends the examples their text, so its faults are left for `check` to tell.
    const lexer = lexSpec && buildLexer(grammar, lexSpec, new Log(), maxStates);
    const explanation = explainConflicts(tables, { lexer, all, maxStates });
    print(
      format === "json" ? renderJson(explainJson(explanation)) : await render(explainDocument(explanation), format),
    );
  });
