// Sets `tsyacc explain` beside `bison -Wcounterexamples`:  node bench/conflicts.js GRAMMAR.y...
// Bison must be able to read the grammars. It searches on the clock, for up to two minutes on each.
import { spawnSync } from "node:child_process";
import { basename, join } from "node:path";

const TSYACC = join(import.meta.dirname, "../bin/tsyacc.js");

function timed(command, args) {
  const start = performance.now();
  const result = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    env: { ...process.env, LC_ALL: "C" },
  });
  if (result.error) throw result.error;
  return { ...result, seconds: ((performance.now() - start) / 1000).toFixed(1) };
}

function tsyacc(file) {
  const { stdout, stderr, status, seconds } = timed(process.execPath, [TSYACC, "explain", file, "--format", "json"]);
  if (status !== 0) throw new Error(stderr);
  const { conflicts, findings } = JSON.parse(stdout);
  const proven = conflicts.filter(({ cause }) => cause === "ambiguity").length;
  return [conflicts.length, proven, findings.length, findings.filter(({ fix }) => fix).length, seconds];
}

/** One of Bison's examples may stand for several tokens, and several may stand for one cell. */
function bison(file) {
  const { stderr, seconds } = timed("bison", ["-fsyntax-only", "-Wnone", "-Wcounterexamples", file]);
  const examples = [...stderr.matchAll(/conflict on tokens? (.*) \[-Wcounterexamples\]\n(?:time limit.*\n)? *(\w+)/g)];
  const proven = examples.filter(([, , opening]) => opening === "Example");
  const cells = proven.reduce((sum, [, tokens]) => sum + tokens.split(", ").length, 0);
  return [examples.length, proven.length, cells, seconds];
}

const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
const files = process.argv.slice(2);
if (files.length === 0) {
  console.error("usage: node bench/conflicts.js GRAMMAR.y...");
  process.exit(2);
}
const titles = ["Grammar", "Cells in conflict", "Proven ambiguous", "Findings", "With a fix", "Seconds"];
const theirs = ["Bison: examples", "Proven ambiguous", "Cells proven, at most", "Seconds"];
row([...titles, ...theirs]);
row([...titles, ...theirs].map(() => "---"));
for (const file of files) row([basename(file), ...tsyacc(file), ...bison(file)]);
