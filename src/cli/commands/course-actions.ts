import { render, type Format } from "../../render/index.js";
import { renderJson } from "../../render/json.js";
import { reportJson } from "../../render/views/report-json.js";
import { reportDocument } from "../../render/views/report.js";
import { analyse, type TableMethod } from "../../textbook/analysis.js";
import type { GrammarOptions } from "../options.js";
import { loadGrammar, print, session } from "../session.js";

interface Options extends GrammarOptions {
  readonly method?: TableMethod;
  readonly format: Format | "json";
  readonly steps?: boolean;
}

export const report = (path: string, options: Options): Promise<void> =>
  session(options, async (log) => {
    const grammar = loadGrammar(path, options, log)?.grammar;
    if (!grammar) return;
    const analysis = analyse(grammar, options.method ?? grammar.settings.method?.value ?? "lalr", options.maxStates);
    const { format } = options;
    print(
      format === "json" ? renderJson(reportJson(analysis)) : await render(reportDocument(analysis, options), format),
    );
  });
