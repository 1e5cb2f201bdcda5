import type { Command } from "commander";
import { methodOption, withExamples } from "../options.js";

export function addPlayground(program: Command): void {
  const command = program
    .command("playground")
    .description("write one HTML page, which works offline, to edit a grammar and step through its parser")
    .argument("[grammar]", "the grammar that the page opens on, or - for standard input (default: an example)")
    .argument("[input]", "a file with the input that it opens on (default: one made up)")
    .option("-o, --output <file>", "the page to write, or - for standard output (default: playground.html)")
    .option("-e, --expression <text>", "open on this input instead of a file")
    .option("--lexer <file>", "a flex file, in place of %lex")
    .addOption(methodOption("ll1", "operator", "backtrack"))
    .option("--force", "replace a file that tsyacc did not write")
    .action(async (path, input, options) => (await import("./playground-action.js")).playground(path, input, options));
  withExamples(command, "tsyacc playground", 'tsyacc playground expr.txt -e "id + id" --method slr -o lecture.html');
}
