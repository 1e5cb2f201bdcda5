import type { Command } from "commander";
import { formatOption, methodOption, withExamples, withGrammar } from "../options.js";

/** Generating is what the program itself does, with no command named. */
export function addGenerate(program: Command): void {
  withGrammar(program)
    .usage("<grammar> [options]\n       tsyacc <command> <grammar> [options]")
    .description("Yacc and Lex for TypeScript: turns a grammar into one standalone, typed parser.")
    .option(
      "-o, --output <file>",
      "the module to write, or - for standard output (default: the grammar's name with .ts)",
    )
    .addOption(methodOption())
    .option("--force", "replace a file that tsyacc did not write")
    .option("-v, --verbose", "also write the report, to NAME.output")
    .addOption(formatOption())
    .action(async (path, options) => (await import("./generate-action.js")).generate(path, options));
  withExamples(program, "tsyacc calc.y -o calc.ts", 'tsyacc run calc.y -e "1 + 2 * 3"', "tsyacc explain calc.y");
}
