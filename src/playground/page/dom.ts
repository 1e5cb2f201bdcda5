export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

/** Strings among the children are text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const button = (label: string, onclick: () => void, className = ""): HTMLButtonElement =>
  element("button", { type: "button", className, onclick }, label);

/** Unlike `disabled`, this leaves the focus where it is when a button has been pressed for the last time. */
export function setEnabled(control: HTMLElement, enabled: boolean): void {
  control.ariaDisabled = String(!enabled);
}

/** Scrolls `box`, and nothing around it, until `target` is in sight and clear of a table's fixed heads. */
export function reveal(box: Element, target: Element, margin = 0): void {
  const [outer, inner] = [box.getBoundingClientRect(), target.getBoundingClientRect()];
  const shift = (from: number, to: number, start: number, size: number): number =>
    from >= start + margin && to <= start + size ? 0 : Math.min((from + to - size) / 2, from - margin) - start;
  box.scrollBy(
    shift(inner.left, inner.right, outer.left, box.clientWidth),
    shift(inner.top, inner.bottom, outer.top, box.clientHeight),
  );
}

export function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  element("a", { href, download: fileName }).click();
  URL.revokeObjectURL(href);
}

/** Tells whether it could: a browser may refuse. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
