/** Puts what the engine made of a view on the page. */
import type { EditorView } from "@codemirror/view";
import type { Offer, Panel, Section } from "../protocol.js";
import { button, byId, copy, download, element, setEnabled } from "./dom.js";
import { codeViewer } from "./editors.js";
import { notify, type Action } from "./notice.js";
import { Picture } from "./picture.js";

/** With this many pages, Previous and Next are too slow a way to the middle. */
const SLIDER_FROM = 5;

interface Handlers {
  accept(offer: Offer): void;
  turnTo(page: number): void;
}

export class Content {
  private readonly picture = new Picture("The automaton", true);
  private readonly legend = element("aside");
  private readonly root = byId("content");
  private readonly handlers: Handlers;
  private viewer: EditorView | undefined;
  /** What is shown, so that the same again leaves the reader's place and focus alone. */
  private shown = "";

  constructor(handlers: Handlers) {
    this.handlers = handlers;
  }

  get isPaged(): boolean {
    return !byId("pager").hidden;
  }

  /** With `fresh` it is another view or page than before, and is shown from its top. */
  show(panel: Panel, fresh: boolean): void {
    const key = JSON.stringify(panel);
    if (key === this.shown) return;
    const { scrollTop, scrollLeft } = this.root;
    if (panel.kind === "sections") {
      this.replace(panel.kind, ...panel.sections.map((section) => this.sectionOf(section)));
      this.showPager(panel.page, panel.pages);
    } else if (panel.kind === "picture") {
      if (!this.picture.root.isConnected) this.replace(panel.kind, this.picture.root, this.legend);
      this.legend.innerHTML = panel.legendHtml;
      if (fresh) this.picture.resetZoom();
      this.picture.show(panel.svg);
    } else this.showCode(panel);
    this.shown = key;
    this.root.scrollTo(fresh ? 0 : scrollLeft, fresh ? 0 : scrollTop);
  }

  say(texts: readonly string[], action?: Action): void {
    const way = action ? button(action.label, action.act, "primary") : "";
    this.replace("message", ...texts.map((text) => element("p", {}, text)), way);
  }

  private replace(kind: string, ...children: (Node | string)[]): void {
    if (this.root.contains(document.activeElement)) this.root.focus({ preventScroll: true });
    this.viewer?.destroy();
    this.viewer = undefined;
    this.shown = "";
    this.root.dataset.kind = kind;
    this.root.replaceChildren(...children);
    if (kind !== "sections") byId("pager").hidden = true;
  }

  private sectionOf({ titleHtml, html, offers = [] }: Section): HTMLElement {
    const buttons = offers.map((offer) =>
      button(offer.label, () => this.handlers.accept(offer), offer.change.view ? "" : "primary"),
    );
    const title = titleHtml === undefined ? [] : [element("h2", { innerHTML: titleHtml })];
    const head = [...title, ...(buttons.length > 0 ? [element("div", { className: "offers" }, ...buttons)] : [])];
    const section = element("section", { className: title.length > 0 ? "finding" : "", innerHTML: html });
    if (head.length > 0) section.prepend(element("header", {}, ...head));
    return section;
  }

  private showPager(page: number, pages: number): void {
    byId("pager").hidden = pages < 2;
    byId("page-number").textContent = `Page ${page + 1} of ${pages}`;
    const slider = Object.assign(byId<HTMLInputElement>("page-slider"), { max: pages, value: page + 1 });
    slider.hidden = pages < SLIDER_FROM;
    slider.onchange = () => this.handlers.turnTo(slider.valueAsNumber - 1);
    for (const [id, to] of Object.entries({ "page-before": page - 1, "page-after": page + 1 })) {
      const exists = to >= 0 && to < pages;
      setEnabled(byId(id), exists);
      byId(id).onclick = () => exists && this.handlers.turnTo(to);
    }
  }

  private showCode({ text, note, fileName }: Panel & { kind: "code" }): void {
    const copied = async (): Promise<void> =>
      notify((await copy(text)) ? "The module is copied." : "The browser would not copy it. Use Save instead.");
    const buttons = [button("Copy", copied), button(`Save ${fileName}`, () => download(fileName, text))];
    const holder = element("div", { className: "editor" });
    this.replace("code", element("header", {}, element("p", {}, note), ...buttons), holder);
    this.viewer = codeViewer(text, holder);
  }
}
