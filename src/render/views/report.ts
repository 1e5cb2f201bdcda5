/** What `tsyacc report` shows, for any method. */
import type { Analysis } from "../../textbook/analysis.js";
import { heading, type Block, type Document } from "../document.js";
import { ll1Report } from "./ll1-report.js";
import { lrReport } from "./lr-report.js";
import { METHOD_NAMES, Notation } from "./notation.js";
import { operatorReport } from "./operator-report.js";
import type { ReportOptions } from "./report-options.js";

function blocksOf(analysis: Analysis, options: ReportOptions): Block[] {
  const n = new Notation(analysis.grammar);
  if (analysis.method === "ll1") return ll1Report(analysis, n, options);
  return analysis.method === "operator" ? operatorReport(analysis, n, options) : lrReport(analysis, n, options);
}

/** LR `Tables` are an `Analysis`. */
export function reportDocument(analysis: Analysis, options: ReportOptions = {}): Document {
  const title = `${METHOD_NAMES[analysis.method]} report`;
  return { title, blocks: [heading(1, title), ...blocksOf(analysis, options)] };
}
