/** What the course's commands share: their formats, and how they print in them. */
import type { Grammar } from "../../grammar/grammar.js";
import type { Document } from "../../render/document.js";
import type { Format } from "../../render/index.js";
import { renderJson } from "../../render/json.js";
import type { GrammarOptions } from "../options.js";
import { print } from "../streams.js";

export const PAGE_FORMATS = ["markdown", "latex", "html"] as const;
export const PICTURE_FORMATS = ["dot", "svg"] as const;

export interface CourseOptions extends GrammarOptions {
  readonly format: Format | (typeof PICTURE_FORMATS)[number] | "json";
}

export const isPicture = (format: string): format is (typeof PICTURE_FORMATS)[number] =>
  format === "dot" || format === "svg";

/** Only the view that the format needs is made. */
export async function show(
  grammar: Grammar,
  { format }: CourseOptions,
  views: { json(): object; document(pictureOnly: boolean): Document },
): Promise<void> {
  if (format === "json") print(renderJson(views.json()));
  else if (isPicture(format)) {
    const { renderPicture } = await import("../../render/picture.js");
    print(await renderPicture(views.document(true), format, grammar.rules[0]!.span));
  } else {
    const { render } = await import("../../render/index.js");
    print(await render(views.document(false), format));
  }
}
