/** Work of which only the latest counts. */
import { byId } from "./dom.js";

let running = 0;

function count(change: number): void {
  running += change;
  byId("work").ariaBusy = String(running > 0);
}

export class Latest {
  private controller = new AbortController();

  /** Abandons the work before. The page is marked busy until all work has ended. */
  start(work: (signal: AbortSignal) => Promise<void>): void {
    this.cancel();
    const { signal } = (this.controller = new AbortController());
    count(1);
    work(signal)
      .catch((error) => signal.aborted || reportError(error))
      .finally(() => count(-1));
  }

  cancel(): void {
    this.controller.abort();
  }
}

/** Rejects if the signal has come by then. */
export async function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}
