// Runs the built command line with the arguments given, and then stores the bytecode of all that V8 has compiled.
import { writeFileSync } from "node:fs";
import { bytecodeFile, script } from "../dist/cli.js";

process.on("exit", () => writeFileSync(bytecodeFile, script.createCachedData()));
