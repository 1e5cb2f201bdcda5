/** Starts the workers, and stops any that is stuck. */
import { ENGINE, RUNNER } from "playground:built";
import { unpack } from "../packing.js";
import type { Context, Engine, EngineReply, EngineRequest, RunReply, RunRequest } from "../protocol.js";

const ENGINE_SECONDS = 10;
const RUNNER_SECONDS = 3;
/** Work that nobody waits for any more may go on this long, since a new engine must analyse again. */
const GRACE_MS = 1000;

/** Work that did not finish. Its message is a sentence for the reader. */
export class Halt extends Error {
  readonly timedOut: boolean;

  constructor(message: string, timedOut = false) {
    super(message);
    this.timedOut = timedOut;
  }
}

const urlOf = async (packed: string): Promise<string> =>
  URL.createObjectURL(new Blob([await unpack(packed)], { type: "text/javascript" }));

/** One message and its answer. Whenever this rejects, the worker has been stopped. */
function exchange<Reply>(
  worker: Worker,
  request: unknown,
  { who, seconds, grace }: { who: string; seconds: number; grace: number },
  signal: AbortSignal,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const timers = [
      setTimeout(() => stop(new Halt(`${who} was stopped after ${seconds} seconds.`, true)), seconds * 1000),
    ];
    const abandon = (): void => void timers.push(setTimeout(() => stop(signal.reason), grace));
    const finish = (): void => {
      timers.forEach(clearTimeout);
      signal.removeEventListener("abort", abandon);
    };
    const stop = (reason: unknown): void => {
      finish();
      worker.terminate();
      reject(reason);
    };
    signal.addEventListener("abort", abandon);
    worker.onmessage = ({ data }) => {
      finish();
      resolve(data);
    };
    worker.onmessageerror = () => stop(new Halt(`${who} gave a result too large or too deep to show.`));
    worker.onerror = (event) => {
      event.preventDefault();
      stop(new Halt(`${who} failed: ${event.message ?? "this browser would not start it"}.`));
    };
    worker.postMessage(request);
  });
}

export class Workers {
  /** Multiplies the time limits. */
  patience = 1;
  private readonly engineUrl = urlOf(ENGINE);
  private readonly runnerUrl = urlOf(RUNNER);
  private engine: { readonly worker: Worker; context?: Context } | undefined;
  /** The engine has one request at a time, so that a limit counts only that one's work. */
  private queue: Promise<unknown> = Promise.resolve();

  /** Rejects with a `Halt`, or with the signal's reason. */
  ask<Name extends keyof Engine>(
    signal: AbortSignal,
    context: Context,
    name: Name,
    ...[argument]: Parameters<Engine[Name]>
  ): Promise<Awaited<ReturnType<Engine[Name]>>> {
    const answer = this.queue.then(() => this.send({ context, name, argument }, signal));
    this.queue = answer.catch(() => {});
    return answer as Promise<Awaited<ReturnType<Engine[Name]>>>;
  }

  private async send(request: EngineRequest, signal: AbortSignal): Promise<unknown> {
    const engine = this.engine ?? { worker: new Worker(await this.engineUrl) };
    this.engine = engine;
    signal.throwIfAborted();
    const context = request.context === engine.context ? undefined : request.context;
    const limits = { who: "The analysis", seconds: ENGINE_SECONDS * this.patience, grace: GRACE_MS };
    this.engine = undefined;
    const reply = await exchange<EngineReply>(engine.worker, { ...request, context }, limits, signal);
    this.engine = { worker: engine.worker, context: "fault" in reply ? undefined : request.context };
    signal.throwIfAborted();
    if ("fault" in reply) throw new Halt(`The analysis failed: ${reply.fault}.`);
    return reply.result;
  }

  /** Each run has a worker of its own, so nothing that the code does outlasts it. Rejects as `ask` does. */
  async run(signal: AbortSignal, request: RunRequest): Promise<RunReply> {
    const url = await this.runnerUrl;
    signal.throwIfAborted();
    const worker = new Worker(url);
    const who = request.job === "lex" ? "The lexer's code" : "The grammar's code";
    const limits = { who, seconds: RUNNER_SECONDS * this.patience, grace: 0 };
    const reply = await exchange<RunReply>(worker, request, limits, signal);
    worker.terminate();
    signal.throwIfAborted();
    return Object(reply);
  }
}
