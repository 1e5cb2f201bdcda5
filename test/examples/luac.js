/** Real Lua files, and examples/lua against Lua's own compiler on them. bench/lua.js uses this too. */
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, realpathSync } from "node:fs";

const PACKAGES = ["lua-penlight", "luarocks"];

/** Each Lua file of the Debian packages once, though they are linked into place for each version of Lua. */
export function luaFiles() {
  const listed = execFileSync("dpkg", ["-L", ...PACKAGES], { encoding: "utf8" }).split("\n");
  const paths = listed.filter((path) => /\.lua$|\/bin\/luarocks(-admin)?$/.test(path));
  const distinct = new Set(paths.map((path) => realpathSync(path)));
  return [...distinct].sort().map((path) => ({ path, text: readFileSync(path, "utf8") }));
}

export function luac(flags, text) {
  return spawnSync("luac5.4", [...flags, "-"], { input: text, encoding: "utf8", maxBuffer: 2 ** 28 });
}

const NOT_SYNTAX = new RegExp(
  `^(${[
    "no visible label",
    "label .* already defined",
    "<goto .* jumps into the scope",
    "break outside (a )?loop",
    "cannot use '...' outside",
    "unknown attribute",
    "attempt to assign to const",
    "multiple to-be-closed",
    "too many ",
  ].join("|")})`,
);

/** The line of luac's error, 0 if it has none, or `undefined` if a check beyond syntax stopped it. */
export function luacErrorLine(text) {
  const { status, stderr } = luac(["-p"], text);
  if (status === 0) return 0;
  const [, line, message] = /stdin:(\d+): (.*)/.exec(stderr);
  return NOT_SYNTAX.test(message) ? undefined : Number(line);
}

/** The same from the parser. Lua names the line that the token ends on. */
function errorLine({ tryParse, locate }, text) {
  const [first] = tryParse(text).errors;
  return first ? locate(text, first.end).line : 0;
}

/** Deletes one token from a file, `count` times over, taking the files in turn. `below(n)` picks the token. */
export function compareOnDeletions(parser, files, count, below) {
  const tokens = files.map(({ text }) => [...parser.tokenize(text)]);
  const tally = { accepted: 0, rejected: 0, notSyntax: 0, otherVerdict: [], otherLine: [] };
  for (let i = 0; i < count; i++) {
    const { path, text } = files[i % files.length];
    const candidates = tokens[i % files.length];
    const { start, end } = candidates[below(candidates.length)];
    const mutant = `${text.slice(0, start)} ${text.slice(end)}`;
    const [ours, theirs] = [errorLine(parser, mutant), luacErrorLine(mutant)];
    const place = `${path}, offsets ${start} to ${end}: line ${ours}, but ${theirs} for luac`;
    if (theirs === undefined) tally.notSyntax++;
    else if (!ours !== !theirs) tally.otherVerdict.push(place);
    else {
      tally[ours ? "rejected" : "accepted"]++;
      if (ours !== theirs) tally.otherLine.push(place);
    }
  }
  return tally;
}
