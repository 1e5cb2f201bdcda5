// Times whole processes.
import { spawnSync } from "node:child_process";
import { fastestDecile } from "./statistics.js";

export const isInstalled = (program) => spawnSync(program, ["--version"]).status === 0;

const HAS_GNU_TIME = isInstalled("time");

export function run([program, ...args]) {
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (result.status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${result.error ?? result.stderr}`);
  return result;
}

/** Seconds on the clock and of CPU, and peak resident megabytes. The last two are NaN without GNU time. */
export function measureProcess(command) {
  const start = performance.now();
  const { stderr } = run(HAS_GNU_TIME ? ["time", "-f", "\n%U %S %M", ...command] : command);
  const seconds = (performance.now() - start) / 1000;
  const [user, system, kibibytes] = HAS_GNU_TIME ? stderr.trim().split("\n").at(-1).split(" ").map(Number) : [];
  return { seconds, cpu: user + system, megabytes: (kibibytes * 1024) / 1e6 };
}

/** Runs the commands in turn, again and again. A command that is undefined gets figures of NaN. */
export function raceProcesses(commands, rounds) {
  const samples = Array.from({ length: rounds }, () => commands.map((command) => command && measureProcess(command)));
  return commands.map((_, index) => {
    const all = (figure) => samples.map((round) => round[index]?.[figure] ?? NaN);
    return {
      seconds: fastestDecile(all("seconds")),
      cpu: fastestDecile(all("cpu")),
      megabytes: Math.max(...all("megabytes")),
    };
  });
}
