/** The ways in which a project outlives the page: a link, and a draft that survives reloading the tab. */
import { fragmentOf, readFragment } from "../link.js";
import { projectOf } from "../project.js";
import { byId, copy } from "./dom.js";
import { notify } from "./notice.js";
import type { Session } from "./session.js";
import { Latest } from "./tasks.js";

const DRAFT_KEY = `tsyacc playground ${location.pathname}`;

export class Keeping {
  private readonly session: Session;
  private readonly opening = new Latest();
  /** The fragment that stands for what is in the editors, if one does. */
  private current: string | undefined;
  private unsaved = false;

  constructor(session: Session) {
    this.session = session;
    byId("share").onclick = () => this.share();
    addEventListener("hashchange", () => this.openLink());
    addEventListener("pagehide", () => this.saveDraft());
    document.addEventListener("visibilitychange", () => this.saveDraft());
  }

  /** A link goes over the draft, which undo then brings back. */
  restore(): void {
    this.openDraft();
    this.openLink();
  }

  /** The address must not go on standing for what has since been edited. A link that did not open is left there. */
  edited(): void {
    this.unsaved = true;
    if (location.hash === this.current) history.replaceState(null, "", location.href.split("#")[0]);
    this.current = undefined;
  }

  private openLink(): void {
    const { hash } = location;
    this.opening.start(async (signal) => {
      const project = await readFragment(hash);
      signal.throwIfAborted();
      if (typeof project === "string") notify(`${project} Nothing here has changed.`, { alarming: true });
      if (typeof project !== "object") return;
      const { grammar } = this.session.project;
      const replaces = this.unsaved && grammar !== project.grammar;
      this.current = undefined;
      this.session.open(
        { ...project, view: project.view ?? "parse" },
        false,
        replaces ? "The link is open." : undefined,
      );
      this.current = hash;
    });
  }

  private async share(): Promise<void> {
    this.current = await fragmentOf(this.session.project);
    history.replaceState(null, "", location.href.split("#")[0] + this.current);
    const where = (await copy(location.href)) ? "The link is copied." : "The link is in the address bar.";
    const isLocal = location.protocol === "file:";
    notify(
      `${where} It holds the grammar, the input and your place${isLocal ? ", but points to this computer's copy of the page" : ""}.`,
    );
  }

  private saveDraft(): void {
    try {
      if (this.unsaved) sessionStorage.setItem(DRAFT_KEY, JSON.stringify(this.session.project));
    } catch {
      // Storage may be forbidden or full, and the page works without it.
    }
  }

  private openDraft(): void {
    try {
      const draft = JSON.parse(sessionStorage.getItem(DRAFT_KEY) ?? "{}");
      const [project, { grammar, input, method }] = [projectOf(draft), this.session.project];
      if (!project || (project.grammar === grammar && project.input === input && project.method === method)) return;
      this.session.open(project, draft.trusted === true, "Your last edits in this tab are back.");
    } catch {
      // As in saving.
    }
  }
}
