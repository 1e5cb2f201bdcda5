/** A drawing that pans and zooms. It is a box that scrolls, so the arrow keys, touch and scroll bars work as ever. */
import { button, element, reveal } from "./dom.js";

const ZOOM = { least: 0.05, most: 4, step: 1.25 } as const;
/** Unasked, a drawing is scaled to fit only as far as it stays readable. */
const AUTOMATIC = { least: 0.75, most: 1.45 } as const;
const PADDING = 32;

export class Picture {
  readonly root: HTMLElement;
  private readonly box: HTMLElement;
  private scale = 1;
  private zoomed = false;

  /** Unless `wheelZooms`, the wheel scrolls, and zooms only with Ctrl, as a pinch does. */
  constructor(label: string, wheelZooms: boolean) {
    const ariaLabel = `${label}. The arrow keys pan, + and - zoom, and 0 fits.`;
    this.box = element("div", { className: "canvas", tabIndex: 0, role: "group", ariaLabel });
    const tools = [
      { text: "−", title: "Zoom out", keys: "-", act: () => this.zoom(this.scale / ZOOM.step) },
      { text: "+", title: "Zoom in", keys: "+=", act: () => this.zoom(this.scale * ZOOM.step) },
      { text: "Fit", title: "Fit the whole picture", keys: "0", act: () => this.zoom(this.fitting()) },
    ];
    const buttons = tools.map(({ text, title, act }) => Object.assign(button(text, act), { title, ariaLabel: title }));
    this.root = element("div", { className: "picture" }, this.box, element("div", { className: "zoom" }, ...buttons));
    this.root.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey) tools.find(({ keys }) => keys.includes(key))?.act();
    };
    this.box.onwheel = (event) => {
      if (!wheelZooms && !event.ctrlKey) return;
      event.preventDefault();
      this.zoom(this.scale * ZOOM.step ** -Math.max(-1, Math.min(event.deltaY / 50, 1)), event);
    };
    this.box.onpointerdown = (event) => this.drag(event);
    new ResizeObserver(() => this.settle()).observe(this.root);
  }

  /** The zoom that the reader chose is kept. */
  show(svg: string): void {
    this.box.innerHTML = svg;
    this.settle();
  }

  /** For a drawing that has nothing to do with the one before. */
  resetZoom(): void {
    this.zoomed = false;
  }

  private get svg(): SVGSVGElement | null {
    return this.box.querySelector("svg");
  }

  private fitting(): number {
    const { width = 1, height = 1 } = this.svg?.viewBox.baseVal ?? {};
    const { clientWidth, clientHeight } = this.root;
    return Math.min((clientWidth - PADDING) / width, (clientHeight - PADDING) / height, AUTOMATIC.most);
  }

  private resize(scale: number): void {
    const { svg } = this;
    this.scale = scale;
    if (!svg) return;
    const { width, height } = svg.viewBox.baseVal;
    svg.style.cssText = `width: ${width * scale}px; height: ${height * scale}px`;
  }

  private settle(): void {
    this.resize(this.zoomed ? this.scale : Math.max(this.fitting(), AUTOMATIC.least));
    // A large drawing may have nothing in its corner, so it opens at its first node.
    const part = this.box.querySelector(".lit") ?? (this.zoomed ? null : this.box.querySelector("g[data-id], .branch"));
    if (part) reveal(this.box, part);
  }

  /** The point under the pointer, or else the middle, stays where it is. */
  private zoom(scale: number, pointer?: MouseEvent): void {
    const { svg, box } = this;
    if (!svg) return;
    const [frame, before] = [box.getBoundingClientRect(), svg.getBoundingClientRect()];
    const { clientX: x = frame.x + frame.width / 2, clientY: y = frame.y + frame.height / 2 } = pointer ?? {};
    this.zoomed = true;
    this.resize(Math.max(ZOOM.least, Math.min(scale, ZOOM.most)));
    const after = svg.getBoundingClientRect();
    const ratio = after.width / before.width;
    box.scrollBy(after.x + (x - before.x) * ratio - x, after.y + (y - before.y) * ratio - y);
  }

  private drag({ pointerId, pointerType, button, offsetX, offsetY, target, clientX, clientY }: PointerEvent): void {
    const { box } = this;
    const onScrollBar = target === box && (offsetX > box.clientWidth || offsetY > box.clientHeight);
    if (pointerType === "touch" || button !== 0 || onScrollBar) return;
    const [left, top] = [box.scrollLeft + clientX, box.scrollTop + clientY];
    this.zoomed = true;
    box.setPointerCapture(pointerId);
    box.onpointermove = (event) => box.scrollTo(left - event.clientX, top - event.clientY);
    box.onlostpointercapture = () => (box.onpointermove = null);
  }
}
