import type { Command } from "commander";
import { formatOption, methodOption, withExamples, withGrammar } from "../options.js";

export function addCheck(program: Command): void {
  const command = withGrammar(program.command("check"))
    .description("report every problem, type errors included, and write nothing")
    .addOption(methodOption())
    .addOption(formatOption())
    .action(async (path, options) => (await import("./check-action.js")).check(path, options));
  withExamples(command, "tsyacc check calc.y", "tsyacc check calc.y -Werror --format json");
}
