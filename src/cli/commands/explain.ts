import type { Command } from "commander";
import { formatOption, methodOption, withExamples, withGrammar } from "../options.js";
import { PAGE_FORMATS } from "./course-output.js";

export function addExplain(program: Command): void {
  const command = withGrammar(program.command("explain"))
    .description("explain each conflict: an example, both readings, which wins and why, and how to fix it")
    .option("--all", "also explain the conflicts that precedence settled")
    .addOption(methodOption())
    .addOption(formatOption(...PAGE_FORMATS))
    .action(async (path, options) => (await import("./explain-action.js")).explain(path, options));
  withExamples(command, "tsyacc explain lang.y", "tsyacc explain calc.y --all --format markdown");
}
