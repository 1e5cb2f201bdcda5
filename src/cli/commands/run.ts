import type { Command } from "commander";
import { formatOption, methodOption, withExamples, withGrammar, withInput } from "../options.js";

export function addRun(program: Command): void {
  const command = withInput(withGrammar(program.command("run")))
    .description("generate the parser in memory, parse the input, and print its value")
    .addOption(methodOption())
    .addOption(formatOption())
    .action(async (path, input, options) => (await import("./run-action.js")).run(path, input, options));
  withExamples(command, 'tsyacc run calc.y -e "1 + 2 * 3"', "tsyacc run json.y package.json");
}
