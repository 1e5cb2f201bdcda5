/** A flex specification as written. */
import type { Span } from "../diagnostics/source.js";

export interface LexSpec {
  readonly span: Span;
}
