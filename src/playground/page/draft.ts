/** The reader's edits, kept so that they survive reloading the tab. */
import { projectOf } from "../project.js";
import { notify } from "./notice.js";
import type { Session } from "./session.js";

const KEY = `tsyacc playground ${location.pathname}`;
/** Sooner than typed code is run. */
const SAVE_MS = 100;

/** Storage may be forbidden or full, and the page works without it. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export class Draft {
  private readonly session: Session;
  private readonly edition: string;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `edition` tells this page from another that is written over it. */
  constructor(session: Session, edition: string) {
    this.session = session;
    this.edition = edition;
    addEventListener("pagehide", () => this.timer !== undefined && this.save(session.project.trusted));
  }

  /** Until the page is left in good order the draft is not trusted, so code that crashes the tab does not run again. */
  edited(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(false), SAVE_MS);
  }

  restore(): void {
    const draft = withStorage((storage) => JSON.parse(storage.getItem(KEY) ?? "{}"));
    const [project, { grammar, input, method }] = [projectOf(draft), this.session.project];
    if (!project || (project.grammar === grammar && project.input === input && project.method === method)) return;
    const act = (): void => this.session.open(project, draft.trusted === true, "Your last edits in this tab are back.");
    if (draft.edition === this.edition) act();
    else notify("This tab has your edits to an earlier version of the page.", { action: { label: "Restore", act } });
  }

  private save(trusted: boolean): void {
    withStorage((storage) =>
      storage.setItem(KEY, JSON.stringify({ ...this.session.project, trusted, edition: this.edition })),
    );
  }
}
