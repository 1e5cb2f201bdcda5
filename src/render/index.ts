/** Renders a document in a format. */
import type { Document } from "./document.js";
import { renderMarkdown } from "./markdown.js";
import { renderText } from "./text.js";

export type Format = "text" | "markdown";

/** The result ends with a line end. It is a promise because pictures load the graph layout on demand. */
export async function render(document: Document, format: Format): Promise<string> {
  return format === "text" ? renderText(document) : renderMarkdown(document);
}
