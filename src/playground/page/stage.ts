/** The right-hand side of the page: the chosen view and the stepper, for the last grammar that was sound. */
import { readsInput, type Project } from "../project.js";
import type { Context, Offer, Verdict } from "../protocol.js";
import { Content } from "./content.js";
import { byId } from "./dom.js";
import type { Editors } from "./editors.js";
import type { Action } from "./notice.js";
import { StepView } from "./step-view.js";
import { Tabs } from "./tabs.js";
import { Latest } from "./tasks.js";
import { Transport } from "./transport.js";
import { Halt, type Workers } from "./workers.js";

/** Why something cannot be shown, and the way out. */
export interface Obstacle {
  readonly text: string;
  readonly hint?: string | undefined;
  readonly action?: Action | undefined;
}

interface Scene {
  /** There is none until a grammar has been sound. */
  readonly context?: Context | undefined;
  /** There is none if the input could not be made into tokens. */
  readonly verdict?: Verdict | undefined;
  /** Why there are no moves. */
  readonly obstacle?: Obstacle | undefined;
}

interface Handlers {
  accept(offer: Offer, context: Context): void;
  obstacleOf(halt: Halt): Obstacle;
}

export class Stage {
  readonly tabs = new Tabs(() => this.turnTo(undefined));
  private readonly transport = new Transport(() => this.stepping.start((signal) => this.step(signal)));
  private readonly steps = new StepView();
  private readonly content: Content;
  private readonly viewing = new Latest();
  private readonly stepping = new Latest();
  private readonly workers: Workers;
  private readonly editors: Editors;
  private readonly handlers: Handlers;
  private scene: Scene | undefined;
  /** What the content on the page was made from, which lags behind the scene. */
  private drawn: Context | undefined;
  private page = 0;
  /** The reader chose the page, so only a step turns away from it. */
  private turned = false;
  private fresh = true;

  constructor(workers: Workers, editors: Editors, handlers: Handlers) {
    this.workers = workers;
    this.editors = editors;
    this.handlers = handlers;
    this.content = new Content({
      accept: (offer) => handlers.accept(offer, this.drawn!),
      turnTo: (page) => this.turnTo(page),
    });
  }

  get place(): Pick<Project, "view" | "move"> {
    return { view: this.tabs.view, move: this.transport.move };
  }

  /** The project is about to change, so nothing is drawn until the next scene. */
  goTo({ view, move }: Pick<Project, "view" | "move">): void {
    this.suspend();
    this.scene = undefined;
    this.transport.move = move;
    this.steps.resetZoom();
    this.tabs.select(view ?? this.tabs.view);
  }

  /** Frees the engine for a newer grammar. */
  suspend(): void {
    this.viewing.cancel();
    this.stepping.cancel();
  }

  show(scene: Scene): void {
    this.scene = scene;
    if (scene.verdict) this.transport.load(scene.verdict);
    this.draw();
  }

  private turnTo(page: number | undefined): void {
    this.page = page ?? 0;
    this.turned = page !== undefined;
    this.fresh = true;
    this.draw();
  }

  private get canStep(): boolean {
    return this.tabs.followsStepper && Boolean(this.scene?.verdict?.moves);
  }

  private draw(): void {
    const { scene } = this;
    this.suspend();
    if (!scene) return;
    this.viewing.start(async (signal) => {
      const { view, switches } = this.tabs;
      const { context, verdict, obstacle } = scene;
      if (!context || (view === "parse" && obstacle) || (readsInput(view) && !verdict)) return this.say(obstacle!);
      await this.orSay(async () => {
        const panel = await this.workers.ask(signal, context, "view", { view, switches, page: this.page });
        this.arrange(view, this.canStep);
        this.content.show(panel, this.fresh);
        [this.drawn, this.fresh] = [context, false];
        const follow = view === "parse" || this.transport.move !== undefined;
        this.stepping.start((signal) => this.step(signal, follow, follow && !this.turned));
      });
    });
  }

  /** With `follow` it scrolls to what is lit, and with `seek` it also turns to its page. */
  private async step(signal: AbortSignal, follow = true, seek = follow): Promise<void> {
    if (this.canStep) {
      await this.orSay(async () => {
        const step = await this.workers.ask(signal, this.scene!.context!, "step", this.transport.index);
        this.steps.show(step);
        this.editors.showNextToken(step.token);
        if (seek && this.content.isPaged) await this.turnToStep(step.lit, signal);
      });
    }
    this.steps.light(follow);
  }

  private async turnToStep(seek: readonly string[], signal: AbortSignal): Promise<void> {
    const { view, switches } = this.tabs;
    const panel = await this.workers.ask(signal, this.scene!.context!, "view", {
      view,
      switches,
      page: this.page,
      seek,
    });
    if (panel.kind !== "sections" || panel.page === this.page) return;
    this.page = panel.page;
    this.content.show(panel, true);
  }

  private arrange(layout: string, withStepper: boolean): void {
    byId("panel").dataset.layout = layout;
    byId("stepper").hidden = !withStepper;
    if (withStepper) return;
    this.steps.clear();
    this.editors.showNextToken(undefined);
  }

  private say({ text, hint, action }: Obstacle): void {
    this.arrange("message", false);
    this.content.say(hint ? [text, `Hint: ${hint}`] : [text], action);
  }

  private async orSay(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      this.say(this.handlers.obstacleOf(error));
    }
  }
}
