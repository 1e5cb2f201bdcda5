/** Keeps the page in step with the editors: it checks the grammar, reads the input, and sets the stage. */
import { sameSubject, type Project, type Subject } from "../project.js";
import type { Checked, Context, Facts, Offer, RunReply, RunRequest } from "../protocol.js";
import { byId } from "./dom.js";
import { Editors, underline } from "./editors.js";
import { dismiss, notify } from "./notice.js";
import { showProblems } from "./problems.js";
import { faultRow, noteRow, runRows, showResult, verdictRow } from "./result.js";
import { Stage, type Obstacle } from "./stage.js";
import { Latest, pause } from "./tasks.js";
import { Halt, Workers } from "./workers.js";

/** The last grammar that was sound, which the views go on showing while the next is broken. */
interface Sound {
  readonly subject: Subject;
  readonly facts: Facts;
  readonly trusted: boolean;
}

const TYPING_MS = 150;
const MORE_PATIENCE = 6;
const UNTRUSTED = "The actions have not run, not even the lexer's.";

export class Session {
  readonly editors: Editors;
  private readonly workers = new Workers();
  private readonly stage: Stage;
  private readonly refreshing = new Latest();
  private lastCheck: { subject: Subject; checked: Checked; halt?: Halt } | undefined;
  private sound: Sound | undefined;
  private readonly changed: () => void;

  constructor(project: Project, changed: () => void) {
    this.changed = changed;
    this.editors = new Editors(project, (typed) => this.edited(typed));
    this.stage = new Stage(this.workers, this.editors, {
      accept: (offer, context) => this.accept(offer, context),
      obstacleOf: (halt) => this.obstacleOf(halt),
    });
    this.stage.goTo(project);
    byId("trust").onclick = () => this.trust();
    this.refresh();
  }

  get project(): Project & { readonly trusted: boolean } {
    return { ...this.editors.project, ...this.stage.place };
  }

  /** Replaces the whole project, in a way that can be undone. */
  open(project: Project, trusted: boolean, done?: string): void {
    const { name, grammar, input, method } = project;
    this.sound = undefined;
    this.stage.goTo(project);
    this.editors.change({ name, grammar, input, method, trusted });
    if (done) this.offerUndo(done);
  }

  private offerUndo(done: string): void {
    notify(done, { action: { label: "Undo", act: () => this.editors.undo() } });
  }

  private accept({ change: { view, move, ...change }, done }: Offer, { subject }: Context): void {
    if (!sameSubject(subject, this.editors.project)) {
      return notify("That was for the grammar as it was before your last edit.", { alarming: true });
    }
    if (view) this.stage.goTo({ view, move });
    this.editors.change(change);
    this.offerUndo(done);
  }

  private trust(): void {
    this.editors.set({ trusted: true });
    byId("panel").focus({ preventScroll: true });
    this.edited(false);
  }

  private edited(typed: boolean): void {
    dismiss();
    this.workers.patience = 1;
    this.refresh(typed ? TYPING_MS : 0);
    this.changed();
  }

  private obstacleOf({ message, timedOut }: Halt): Obstacle {
    const act = (): void => {
      this.workers.patience *= MORE_PATIENCE;
      this.lastCheck = undefined;
      this.refresh();
    };
    return { text: message, action: timedOut ? { label: "Allow more time", act } : undefined };
  }

  private refresh(delay = 0): void {
    this.stage.suspend();
    this.refreshing.start(async (signal) => {
      await pause(delay, signal);
      const halt = await this.check(signal);
      if (this.sound) return this.read(this.sound, signal);
      showResult([]);
      this.stage.show({ obstacle: halt ?? { text: "The views appear once the grammar has no errors." } });
    });
  }

  /** Gives the obstacle if the check did not finish. */
  private async check(signal: AbortSignal): Promise<Obstacle | undefined> {
    const { name, grammar, method, trusted } = this.editors.project;
    const subject = { name, grammar, method };
    if (!this.lastCheck || !sameSubject(this.lastCheck.subject, subject)) {
      const outcome = await this.workers.ask(signal, { subject, input: "" }, "check").catch(haltOnly);
      const unchecked = { problems: [], more: 0, facts: undefined };
      this.lastCheck =
        outcome instanceof Halt ? { subject, checked: unchecked, halt: outcome } : { subject, checked: outcome };
    }
    const { checked, halt } = this.lastCheck;
    const { facts } = checked;
    const obstacle = halt && this.obstacleOf(halt);
    if (facts) this.sound = { subject, facts, trusted };
    if (obstacle && this.sound) notify(obstacle.text, { action: obstacle.action, alarming: true });
    showProblems(checked, this.editors, (settled) => this.stage.tabs.select("conflicts", settled ? ["settled"] : []));
    this.stage.tabs.suit(this.sound?.facts);
    byId<HTMLSelectElement>("method").value = method ?? this.sound?.facts.method ?? "lalr";
    byId("stale").hidden = facts !== undefined || !this.sound;
    byId("gate").hidden = trusted || facts?.script === undefined;
    return obstacle;
  }

  /** Shows all that depends on the input. */
  private async read(sound: Sound, signal: AbortSignal): Promise<void> {
    const { subject, facts, trusted } = sound;
    let context: Context = { subject, input: "" };
    try {
      context = { subject, input: await this.inputFor(context, signal) };
      underline(this.editors.input, []);
      if (facts.lexes && !trusted) {
        showResult([noteRow(UNTRUSTED)]);
        return this.stage.show({
          context,
          obstacle: { text: `${UNTRUSTED} Run them to see the tokens and the moves.` },
        });
      }
      if (facts.lexes) context = { ...context, lexed: (await this.run("lex", sound, context, signal)).lexed };
      const verdict = await this.workers.ask(signal, context, "verdict");
      const { moves, failure } = verdict;
      const obstacle =
        moves > 0 ? undefined : { text: `There are no moves to show: ${failure!.message}.`, hint: failure!.hint };
      if (failure && moves > 0) underline(this.editors.input, [failure]);
      this.stage.show({ context, verdict, obstacle });
      await this.evaluate(sound, context, verdictRow(failure, moves), failure?.start, signal);
    } catch (error) {
      const obstacle = this.obstacleOf(haltOnly(error));
      showResult([faultRow(obstacle.text, obstacle.action)]);
      this.stage.show({ context, obstacle });
    }
  }

  private async inputFor(context: Context, signal: AbortSignal): Promise<string> {
    const { input } = this.editors.project;
    if (input !== undefined) return input;
    const sample = await this.workers.ask(signal, context, "sample");
    this.editors.set({ input: sample });
    return sample;
  }

  private async evaluate(
    sound: Sound,
    context: Context,
    verdict: HTMLElement,
    told: number | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const { facts, trusted } = sound;
    const notes = facts.notes.map(noteRow);
    if (!facts.evaluates) return showResult([verdict, ...notes]);
    if (!trusted) return showResult([verdict, noteRow(UNTRUSTED)]);
    const reply = await this.run("parse", sound, context, signal).catch(haltOnly);
    const rows =
      reply instanceof Halt ? [faultRow(reply.message, this.obstacleOf(reply).action)] : runRows(reply, told);
    showResult([verdict, ...rows, ...notes]);
  }

  /** Rejects with a `Halt` if the code throws. */
  private async run(
    job: RunRequest["job"],
    { facts }: Sound,
    context: Context,
    signal: AbortSignal,
  ): Promise<RunReply> {
    const request = { job, script: facts.script!, input: context.input, skipsSpaces: !facts.lexes };
    const reply = await this.workers.run(signal, request);
    if (reply.fault === undefined) return reply;
    const line = reply.line && (await this.workers.ask(signal, context, "lineOf", reply.line));
    const imports = reply.imported ? " Imports cannot run in the playground." : "";
    throw new Halt(`${reply.fault}${line ? ` (line ${line})` : ""}.${imports}`);
  }
}

/** Any other error goes on its way. */
function haltOnly(error: unknown): Halt {
  if (error instanceof Halt) return error;
  throw error;
}
