import { spawnSync } from "node:child_process";

/** Whether outside programs are there, for `describe.runIf`. CI requires them; a user's run says what it skips. */
export function hasTools(...tools) {
  const missing = tools.filter((tool) => spawnSync("sh", ["-c", 'command -v "$0"', tool]).status !== 0);
  if (missing.length === 0) return true;
  if (process.env.TSYACC_REQUIRE_TOOLS) throw new Error(`not installed: ${missing.join(", ")}`);
  process.stderr.write(`Skipping the tests that need ${missing.join(" and ")}: not installed.\n`);
  return false;
}
