import { spawnSync } from "node:child_process";

/** Too large to install for each run of CI. */
const OPTIONAL = ["pdflatex"];

/** Whether outside programs are there, for `describe.runIf`. CI requires them; a user's run says what it skips. */
export function hasTools(...tools) {
  const missing = tools.filter((tool) => spawnSync("sh", ["-c", 'command -v "$0"', tool]).status !== 0);
  if (missing.length === 0) return true;
  const required = process.env.TSYACC_REQUIRE_TOOLS && missing.some((tool) => !OPTIONAL.includes(tool));
  if (required) throw new Error(`not installed: ${missing.join(", ")}`);
  process.stderr.write(`Skipping the tests that need ${missing.join(" and ")}: not installed.\n`);
  return false;
}
