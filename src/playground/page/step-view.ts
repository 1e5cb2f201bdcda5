/** Shows the parser before one move. */
import type { Chip, Step } from "../protocol.js";
import { byId, element, reveal } from "./dom.js";
import { Picture } from "./picture.js";

/** Room for the head and the first column of a table, which stay in sight. */
const HEADS = 64;

const chipOf = ({ label, detail = "", active }: Chip): HTMLElement =>
  element(
    "li",
    { className: active ? "active" : "", ariaCurrent: active ? "true" : null },
    element("span", {}, label),
    element("small", {}, detail),
  );

export class StepView {
  private readonly tree = new Picture("The tree so far", false);
  private lit: readonly string[] = [];

  constructor() {
    byId("tree").append(this.tree.root);
  }

  show({ stack, rest, moveHtml, reasonHtml, mark, treeSvg, stateHtml, lit }: Step): void {
    byId("stack").replaceChildren(...stack.map(chipOf));
    byId("stack").scrollLeft = byId("stack").scrollWidth;
    byId("rest").replaceChildren(...rest.map(chipOf));
    byId("move").className = mark ?? "";
    byId("move-text").innerHTML = moveHtml;
    byId("move-reason").innerHTML = reasonHtml;
    byId("state").innerHTML = stateHtml;
    this.tree.show(treeSvg);
    this.lit = lit;
  }

  clear(): void {
    this.lit = [];
  }

  resetZoom(): void {
    this.tree.resetZoom();
  }

  /** Marks the current cell, state and move wherever the view has them. With `follow`, it scrolls to them. */
  light(follow: boolean): void {
    const panel = byId("panel");
    for (const old of panel.querySelectorAll(".lit, .lit-row")) {
      old.classList.remove("lit", "lit-row");
      old.ariaCurrent = null;
    }
    for (const part of this.lit.flatMap((id) => [...panel.querySelectorAll(`[data-id="${id}"]`)])) {
      part.classList.add("lit");
      part.ariaCurrent = "step";
      part.closest("tr")?.classList.add("lit-row");
      if (follow) reveal(part.closest(".canvas, #content")!, part, part.closest(".grid") ? HEADS : 0);
    }
  }
}
