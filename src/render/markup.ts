/** What HTML and SVG share. */
import { printable } from "../diagnostics/frame.js";
import type { Marked } from "./document.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML allows neither control characters nor lone surrogates, even escaped. */
export const escapeMarkup = (text: string): string =>
  printable(text).replace(/[&<>"\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? "\ufffd");

/** The `class` and `data-id` of an element, each with a space before it. */
export function attributesOf({ id, mark }: Marked, ...classes: (string | false | undefined)[]): string {
  const names = [...classes, mark].filter(Boolean).join(" ");
  return (names && ` class="${names}"`) + (id === undefined ? "" : ` data-id="${escapeMarkup(id)}"`);
}
