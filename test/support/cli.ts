import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = join(import.meta.dirname, "../..");
export const BIN = join(ROOT, "bin/tsyacc.js");

/** A folder with these files, for one test, and the built command line to run in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tsyacc-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const run = (command, args, options = {}) =>
    spawnSync(command, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 100_000, ...options });
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    run,
    tsyacc: (...args) => run(process.execPath, [BIN, ...args]),
  };
}
