import type { Command } from "commander";
import { formatOption, withExamples, withGrammar, withInput } from "../options.js";
import { PAGE_FORMATS } from "./course-output.js";

export function addTokens(program: Command): void {
  const command = withInput(withGrammar(program.command("tokens")))
    .description("show the tokens that the lexer finds in a text")
    .option("--explain", "add the rules that matched at each place, and why one won")
    .addOption(formatOption(...PAGE_FORMATS))
    .action(async (path, input, options) => (await import("./tokens-action.js")).tokens(path, input, options));
  withExamples(command, 'tsyacc tokens calc.y -e "1 + 2" --explain');
}
