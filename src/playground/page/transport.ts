/** The stepper's buttons and keys, and the move that they have reached. */
import { grouped } from "../../diagnostics/words.js";
import type { Verdict } from "../protocol.js";
import { byId, setEnabled } from "./dom.js";

const PLAY_MS = 900;
/** These have their own use for the arrow keys. */
const TAKES_KEYS = "input:not([type=checkbox]), select, dialog, .cm-editor, .canvas, [role=tab], [role=separator]";

export class Transport {
  /** From 0. `Infinity` is the last move, whichever that is, so that an edit shows its effect on the whole tree. */
  private wanted = Infinity;
  private verdict: Pick<Verdict, "moves" | "decisions"> = { moves: 0, decisions: [] };
  private playing: ReturnType<typeof setInterval> | undefined;
  private readonly moved: () => void;
  private readonly slider = byId<HTMLInputElement>("slider");

  constructor(moved: () => void) {
    this.moved = moved;
    byId("first").onclick = () => this.go(0);
    byId("back").onclick = () => this.go(this.index - 1);
    byId("forward").onclick = () => this.go(this.atEnd ? 0 : this.index + 1);
    byId("last").onclick = () => this.go(Infinity);
    byId("decision").onclick = () => this.goToDecision();
    byId("play").onclick = () => this.play();
    this.slider.oninput = () => this.go(this.slider.valueAsNumber - 1);
    document.addEventListener("keydown", (event) => this.press(event));
  }

  get index(): number {
    return Math.max(0, Math.min(this.wanted, this.verdict.moves - 1));
  }

  /** As a project has it. */
  get move(): number | undefined {
    return this.atEnd ? undefined : this.index + 1;
  }

  set move(move: number | undefined) {
    this.stop();
    this.wanted = (move ?? Infinity) - 1;
  }

  load(verdict: Verdict): void {
    this.verdict = verdict;
    this.draw();
  }

  private get atEnd(): boolean {
    return this.index >= this.verdict.moves - 1;
  }

  private go(index: number, playing = false): void {
    this.wanted = index >= this.verdict.moves - 1 ? Infinity : Math.max(0, index);
    if (!playing || this.atEnd) this.stop();
    this.draw();
    this.moved();
  }

  /** After the last comes the first again. */
  private goToDecision(): void {
    const { decisions } = this.verdict;
    if (decisions.length > 0) this.go(decisions.find((index) => index > this.index) ?? decisions[0]!);
  }

  private play(): void {
    if (this.playing !== undefined) return this.go(this.index);
    this.playing = setInterval(() => this.go(this.index + 1, true), PLAY_MS);
    this.go(this.atEnd ? 0 : this.index + 1, true);
  }

  private stop(): void {
    clearInterval(this.playing);
    this.playing = undefined;
  }

  private press(event: KeyboardEvent): void {
    const { key, shiftKey, altKey, ctrlKey, metaKey, target } = event;
    if (byId("stepper").hidden || altKey || ctrlKey || metaKey) return;
    const [back, forward] = [this.index - 1, this.index + 1];
    const nearby = { ArrowLeft: back, ArrowRight: forward, Home: 0, End: Infinity };
    const isFree = !shiftKey && !(target as Element).closest(TAKES_KEYS);
    const to = { F8: shiftKey ? back : forward, ...(isFree && nearby) }[key];
    if (to === undefined) return;
    event.preventDefault();
    this.go(to);
  }

  private draw(): void {
    const { moves, decisions } = this.verdict;
    const place = `Move ${grouped(this.index + 1)} of ${grouped(moves)}`;
    Object.assign(this.slider, { max: moves, value: this.index + 1, ariaValueText: place });
    byId("move-number").textContent = place;
    byId("forward").textContent = this.atEnd ? "Step from the start" : "Step";
    byId("play").textContent = this.playing === undefined ? "Play" : "Pause";
    for (const id of ["first", "back"]) setEnabled(byId(id), this.index > 0);
    setEnabled(byId("last"), !this.atEnd);
    byId("decision").hidden = decisions.length === 0;
  }
}
