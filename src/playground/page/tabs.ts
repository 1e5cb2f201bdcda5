/** The row of views, and the switches of the one that is chosen. */
import { grouped } from "../../diagnostics/words.js";
import { TRANSFORMS, VIEWS, type ViewName } from "../project.js";
import type { Facts } from "../protocol.js";
import { button, byId, element } from "./dom.js";

interface Tab {
  readonly label: string;
  /** It follows the stepper. */
  readonly steps?: boolean;
  /** Labels by name. */
  readonly switches?: Readonly<Record<string, string>>;
}

const TABS: Record<ViewName, Tab> = {
  parse: { label: "Parse", steps: true },
  conflicts: { label: "Conflicts", switches: { settled: "Also explain those that precedence settled" } },
  sets: { label: "Sets", switches: { steps: "Say why each member is there" } },
  items: { label: "Item sets", steps: true },
  table: { label: "Table", steps: true },
  automaton: {
    label: "Automaton",
    steps: true,
    switches: { lexer: "Show the lexer's automaton instead" },
  },
  trace: { label: "Trace", steps: true },
  tokens: { label: "Tokens", switches: { why: "Say which rules matched, and why one won" } },
  classes: { label: "Classes" },
  transforms: { label: "Transforms", switches: { ...TRANSFORMS, steps: "Show the working" } },
  typescript: { label: "TypeScript" },
};

export class Tabs {
  view: ViewName = "parse";
  private readonly ticked = new Map<ViewName, string[]>([["transforms", ["remove-left-recursion", "left-factor"]]]);
  private idle: readonly string[] = [];
  private readonly badge = element("span", { className: "badge" });
  private readonly changed: () => void;

  constructor(changed: () => void) {
    this.changed = changed;
    const tabs = VIEWS.map((name) =>
      Object.assign(
        button(TABS[name].label, () => this.select(name)),
        { id: `tab-${name}`, role: "tab" },
      ),
    );
    for (const tab of tabs) tab.setAttribute("aria-controls", "panel");
    byId("tabs").append(...tabs);
    byId("tabs").onkeydown = (event) => this.press(event);
    byId("tab-conflicts").append(this.badge);
    this.draw();
  }

  /** In the order in which they were ticked. */
  get switches(): readonly string[] {
    return (this.ticked.get(this.view) ?? []).filter((name) => !this.idle.includes(name));
  }

  get followsStepper(): boolean {
    return TABS[this.view].steps === true && !this.switches.includes("lexer");
  }

  /** With `ticked`, those switches are on and the others off. */
  select(view: ViewName, ticked?: string[]): void {
    this.view = view;
    if (ticked) this.ticked.set(view, ticked);
    this.draw();
    this.changed();
  }

  /** Shows the count of conflicts, and only the switches that would do something. */
  suit({ conflicts = 0, idleSwitches = [] }: Partial<Facts> = {}): void {
    this.badge.textContent = conflicts > 0 ? grouped(conflicts) : "";
    if (idleSwitches.join() === this.idle.join()) return;
    this.idle = idleSwitches;
    this.draw();
  }

  private press(event: KeyboardEvent): void {
    const at = VIEWS.indexOf(this.view);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined || event.altKey) return;
    event.preventDefault();
    this.select(VIEWS.at(to % VIEWS.length)!);
    byId(`tab-${this.view}`).focus();
  }

  private draw(): void {
    for (const name of VIEWS) {
      const isChosen = name === this.view;
      Object.assign(byId(`tab-${name}`), { ariaSelected: String(isChosen), tabIndex: isChosen ? 0 : -1 });
    }
    byId("panel").setAttribute("aria-labelledby", `tab-${this.view}`);
    const useful = Object.entries(TABS[this.view].switches ?? {}).filter(([name]) => !this.idle.includes(name));
    byId("switches").replaceChildren(...useful.map(([name, label]) => this.switchOf(name, label)));
  }

  private switchOf(name: string, label: string): HTMLElement {
    const box = element("input", { type: "checkbox", checked: this.switches.includes(name) });
    box.onchange = () => {
      this.ticked.set(this.view, [...this.switches.filter((other) => other !== name), ...(box.checked ? [name] : [])]);
      this.changed();
    };
    return element("label", {}, box, label);
  }
}
