import type { Command } from "commander";
import { formatOption, methodOption, withExamples, withGrammar } from "../options.js";

/** Generating is what the program itself does, with no command named. */
export function addGenerate(program: Command): void {
  withGrammar(program)
    .usage("<grammar> [options]\n       tsyacc <command> <grammar> [options]")
    .description("Yacc and Lex for TypeScript: turns a grammar into one standalone, typed parser.")
    .option(
      "-o, --output <file>",
      "the module to write: .ts, .mts, .js or .mjs, or - for standard output (default: the grammar's name with .ts)",
    )
    .addOption(methodOption())
    .option("--typecheck", "also report TypeScript's errors in the grammar's code")
    .option("--source-map", "also write FILE.map, which leads from the module to the grammar")
    .option("--pretty", "format the module with Prettier, under the project's settings")
    .option("--check", "write nothing, and fail if the files are not what would be written")
    .option("--watch", "generate again whenever the grammar or the lexer changes")
    .option("--force", "replace a file that tsyacc did not write")
    .option("-v, --verbose", "also write the report, to NAME.output")
    .addOption(formatOption())
    .action(async (path, options) => (await import("./generate-action.js")).generate(path, options));
  withExamples(program, "tsyacc calc.y -o calc.ts", 'tsyacc run calc.y -e "1 + 2 * 3"', "tsyacc explain calc.y");
}
