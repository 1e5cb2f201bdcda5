import type { Command } from "commander";
import { formatOption, methodOption, withExamples, withGrammar } from "../options.js";

export function addReport(program: Command): void {
  const command = withGrammar(program.command("report"))
    .description("show the rules, FIRST and FOLLOW, the item sets and the parsing table")
    .addOption(methodOption("ll1", "operator"))
    .addOption(formatOption("markdown"))
    .option("--steps", "say why each member of a set is there")
    .action(async (path, options) => (await import("./course-actions.js")).report(path, options));
  withExamples(command, "tsyacc report expr.txt --method slr --steps");
}
