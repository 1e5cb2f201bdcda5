/** Makes links, opens them, and keeps the address true to what is in the editors. */
import { fragmentOf, readFragment } from "../link.js";
import { byId, copy } from "./dom.js";
import { notify } from "./notice.js";
import type { Session } from "./session.js";
import { Latest } from "./tasks.js";

const addressWith = (fragment: string): string => location.href.split("#")[0] + fragment;

export class Links {
  private readonly session: Session;
  private readonly opening = new Latest();
  /** The fragment that stands for what is in the editors, if one does. */
  private current: string | undefined;
  private hasEdits = false;

  constructor(session: Session) {
    this.session = session;
    byId("share").onclick = () => this.share();
    addEventListener("hashchange", () => this.open());
  }

  /** The address must not go on standing for what has since been edited. A link that did not open is left there. */
  edited(): void {
    this.hasEdits = true;
    if (location.hash === this.current) history.replaceState(null, "", addressWith(""));
    this.current = undefined;
  }

  /** The one in the address, if there is one. */
  open(): void {
    const { hash } = location;
    this.opening.start(async (signal) => {
      const project = await readFragment(hash);
      signal.throwIfAborted();
      if (typeof project === "string") notify(`${project} Nothing here has changed.`, { alarming: true });
      if (typeof project !== "object") return;
      const { grammar } = this.session.project;
      const replaces = this.hasEdits && grammar !== project.grammar;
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
    history.replaceState(null, "", addressWith(this.current));
    const where = (await copy(location.href)) ? "The link is copied." : "The link is in the address bar.";
    const isLocal = location.protocol === "file:";
    notify(
      `${where} It holds the grammar, the input and your place${isLocal ? ", but points to this computer's copy of the page" : ""}.`,
    );
  }
}
