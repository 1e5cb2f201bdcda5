/** Bison's tables for a grammar, read from its report. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

function reportOf(text, flags) {
  const folder = mkdtempSync(join(tmpdir(), "tsyacc-bison-"));
  try {
    writeFileSync(join(folder, "g.y"), text);
    const env = { ...process.env, LC_ALL: "C" };
    execFileSync("bison", ["-Wnone", "--report=state", ...flags, "g.y"], { cwd: folder, env });
    return readFileSync(join(folder, "g.output"), "utf8");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Each state is a Map from a symbol's name, or `$default`, to `s3` (shift or goto), `r2`, `acc` or `err`. Rules are
 * numbered without the useless ones. The state after `$end` is still there, empty.
 */
export function bisonTables(text, type, defaultReductions = "accepting") {
  const report = reportOf(text, [`-Flr.type=${type}`, `-Flr.default-reduction=${defaultReductions}`]);
  const bodies = report.split(/^State \d+$/m).slice(1);
  const final = bodies.findIndex((body) => /\$default +accept/.test(body));
  const states = bodies.map((body) => {
    const moves = body.matchAll(/^ {4}(\S+) +(?:(?:shift, and )?go to state (\d+)|reduce using rule (\d+)|error \()/gm);
    return new Map(
      Array.from(moves, ([, symbol, target, rule]) => [
        symbol,
        rule ? `r${rule}` : !target ? "err" : Number(target) === final ? "acc" : `s${target}`,
      ]),
    );
  });
  const total = (pattern) => [...report.matchAll(pattern)].reduce((sum, [, count]) => sum + Number(count), 0);
  const conflicts = { shiftReduce: total(/(\d+) shift\/reduce/g), reduceReduce: total(/(\d+) reduce\/reduce/g) };
  return { states, conflicts };
}
