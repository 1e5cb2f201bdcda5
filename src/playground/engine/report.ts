/** Shares out the sections of `tsyacc report` among the views. */
import { plainText, type Block, type Card } from "../../render/document.js";
import { reportDocument } from "../../render/views/report.js";
import { rulesSection, setsSection } from "../../render/views/sets.js";
import { Notation } from "../../render/views/notation.js";
import { typedSets } from "../../textbook/symbols.js";
import type { Study } from "./study.js";

type Part = "verdict" | "rules" | "sets" | "items" | "table" | "conflicts";

type Report = Record<Part, Block[]>;

/** By a section's heading. Any other goes with the table. */
const PARTS = new Map<string, Part>([
  ["Grammar", "rules"],
  ["Augmented grammar", "rules"],
  ["FIRST and FOLLOW", "sets"],
  ["LEADING and TRAILING", "sets"],
  ["Item sets", "items"],
  ["States", "items"],
  ["Inadequate states", "items"],
  ["Conflicts", "conflicts"],
  ["Settled by precedence", "conflicts"],
  ["Multiple entries", "conflicts"],
  ["Cells with several relations", "conflicts"],
]);

function blocksOf({ grammar, parser }: Study, steps: boolean): readonly Block[] {
  if (parser.method !== "backtrack") return reportDocument(parser, { steps }).blocks;
  const n = new Notation(grammar);
  return [...rulesSection(n, false), ...setsSection(n, typedSets(grammar), steps)];
}

export function reportWith(study: Study, steps: boolean): Report {
  const report: Report = { verdict: [], rules: [], sets: [], items: [], table: [], conflicts: [] };
  let part: Part = "verdict";
  for (const block of blocksOf(study, steps)) {
    if (block.kind === "heading") {
      part = PARTS.get(plainText(block.text)) ?? (block.level === 2 ? "table" : part);
    }
    report[part].push(block);
  }
  return report;
}

const reports = new WeakMap<Study, Report>();

/** Without the working. */
export function reportOf(study: Study): Report {
  if (!reports.has(study)) reports.set(study, reportWith(study, false));
  return reports.get(study)!;
}

export const gridOf = (study: Study): Block | undefined =>
  reportOf(study).table.find((block) => block.kind === "table" && block.grid);

export const cardOf = (study: Study, state: number): Card | undefined =>
  reportOf(study).items.find((block) => block.kind === "cards")?.cards[state];
