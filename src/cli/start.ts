/**
 * Starts the command line. Compiling it takes longer than generating a small parser does, so it is bundled as one
 * script, and the build stores V8's bytecode for it. Under another version of Node it is compiled as usual.
 */
import { createRequire } from "node:module";

// To `import` one of Node's modules is to load all that it exports lazily, too.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync } = require("node:fs") as typeof import("node:fs");
const { Script } = require("node:vm") as typeof import("node:vm");

const filename = require.resolve("./commands.js");
export const bytecodeFile = `${filename}.${process.version}-${process.platform}-${process.arch}.bytecode`;
const cachedData = existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined;
export const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });

(script.runInThisContext() as (require: NodeJS.Require, moduleUrl: string) => void)(require, import.meta.url);
