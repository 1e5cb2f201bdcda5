/** Renders a document in a format. DOT and SVG, which show only its picture, are in picture.ts. */
import type { Document } from "./document.js";
import { renderMarkdown } from "./markdown.js";
import { renderText } from "./text.js";

export type Format = "text" | "markdown" | "html" | "latex";

/** The result ends with a line end. The formats that draw are loaded on demand. */
export async function render(document: Document, format: Format): Promise<string> {
  if (format === "html") return (await import("./html.js")).renderHtml(document);
  if (format === "latex") return (await import("./latex.js")).renderLatex(document);
  return format === "text" ? renderText(document) : renderMarkdown(document);
}
