/**
 * The figures for examples/lua: `npm run build && node bench/lua.js [deletions]`.
 * Needs Debian's lua5.4, lua-penlight and luarocks.
 */
import { loadExample } from "../test/examples/load.js";
import { compareOnDeletions, luaFiles } from "../test/examples/luac.js";
import { fastestDecile, sum } from "./harness/statistics.js";
import { seeded } from "./inputs/random.js";

const ROUNDS = 60;

const deletions = Number(process.argv[2] ?? 10_000);
if (!Number.isInteger(deletions) || deletions < 0) {
  console.error("usage: node bench/lua.js [how many deletions to try]");
  process.exit(2);
}

const lua = loadExample("lua");
const files = luaFiles();
const megabytes = sum(files.map(({ text }) => Buffer.byteLength(text))) / 1e6;
const parsed = files.filter(({ text }) => lua.tryParse(text).ok);
console.log(`Files: ${parsed.length} of ${files.length} parse (${megabytes.toFixed(2)} MB)`);
if (parsed.length < files.length) process.exit(1);

// Each file is timed on its own, so that a sample is short enough to escape other work on the machine.
const samples = files.map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  files.forEach(({ text }, i) => {
    const start = performance.now();
    lua.parse(text);
    samples[i].push((performance.now() - start) / 1000);
  });
}
console.log(`Speed: ${(megabytes / sum(samples.map(fastestDecile))).toFixed(1)} MB/s, from text to tree`);

const { accepted, rejected, notSyntax, otherVerdict, otherLine } = compareOnDeletions(
  lua,
  files,
  deletions,
  seeded(1).below,
);
console.log(`With one token deleted, ${deletions} times:
  ${accepted + rejected} of ${deletions - notSyntax} agree with luac5.4 -p (${accepted} accepted, ${rejected} rejected)
  ${rejected - otherLine.length} of ${rejected} have their first error on the same line
  ${notSyntax} left out, where luac stopped at a check that is not syntax`);
for (const place of [...otherVerdict, ...otherLine]) console.log(place);
if (otherVerdict.length > 0) process.exitCode = 1;
