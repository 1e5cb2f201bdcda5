/** `--watch`. */
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const INTERVAL = 80;

/** What changes with a file's text, however it is saved: in place, by renaming, or behind a link. */
function stampOf(path: string, trustedUntil = Infinity): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return ctimeMs > trustedUntil ? "new" : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}

const stampsOf = (paths: Iterable<string>, trustedUntil?: number): Map<string, string> =>
  new Map(Array.from(paths, (path) => [path, stampOf(path, trustedUntil)]));

const hasChanged = (stamps: ReadonlyMap<string, string>): boolean =>
  [...stamps].some(([path, stamp]) => stampOf(path) !== stamp);

/**
 * Runs `work` now and after each change to the inputs, or to the further files that it gives, for ever. It polls: for
 * so few files that costs nothing, and unlike the system's events it works on mounted folders and outlives a rename.
 */
export async function watch(inputs: readonly string[], work: () => Promise<readonly string[]>): Promise<never> {
  let others: readonly string[] = [];
  for (;;) {
    // Taken first, so that a change during the work is not lost.
    const before = stampsOf([...inputs, ...others]);
    const start = Date.now();
    others = await work();
    // A file that the work has only just named may have changed since it was read.
    let stamps = new Map([...stampsOf(others, start), ...before]);
    while (!hasChanged(stamps)) await sleep(INTERVAL);
    // An editor may save in several steps.
    do {
      stamps = stampsOf(stamps.keys());
      await sleep(INTERVAL);
    } while (hasChanged(stamps));
  }
}
