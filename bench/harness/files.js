import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const benchFile = (...names) => join(import.meta.dirname, "..", ...names);
export const exampleGrammar = (language) => benchFile("../examples", language, `${language}.y`);

export function generatedFile(name) {
  mkdirSync(benchFile("generated"), { recursive: true });
  return benchFile("generated", name);
}

export function writeGenerated(name, content) {
  const file = generatedFile(name);
  writeFileSync(file, content);
  return file;
}
