/** The one message, in a corner, that tells what has just happened. */
import { button, byId, element } from "./dom.js";

export interface Action {
  readonly label: string;
  readonly act: () => void;
}

export const dismiss = (): void => byId("notice").replaceChildren();

export function notify(text: string, { action, alarming }: { action?: Action; alarming?: boolean } = {}): void {
  const closing = (act?: () => void) => (): void => {
    dismiss();
    byId("panel").focus({ preventScroll: true });
    act?.();
  };
  const close = Object.assign(button("×", closing(), "quiet"), { ariaLabel: "Dismiss", title: "Dismiss" });
  const buttons = [...(action ? [button(action.label, closing(action.act))] : []), close];
  const className = alarming ? "alarming" : "";
  byId("notice").replaceChildren(element("div", { className }, element("p", {}, text), ...buttons));
}
