/** The command line. Each command loads what it needs only when it runs. */
import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { addCourse } from "./commands/course.js";
import { addExplain } from "./commands/explain.js";
import { addGenerate } from "./commands/generate.js";
import { addPlayground } from "./commands/playground.js";
import { addRun } from "./commands/run.js";
import { addTokens } from "./commands/tokens.js";
import { complain } from "./session.js";
import { fileError } from "./usage-error.js";

// A reader that has had enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") complain(fileError("write to", "standard output", error).message);
  process.exit();
});
process.stderr.on("error", () => {});

const program = new Command("tsyacc")
  .version(manifest.version)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(`tsyacc: ${text}`) });

for (const add of [addGenerate, addRun, addTokens, addExplain, addCourse, addPlayground]) add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : 2;
}
