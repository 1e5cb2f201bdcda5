import { displayWidth } from "../../diagnostics/frame.js";

export interface ReportOptions {
  /** Adds why each member of a set is there. */
  readonly steps?: boolean | undefined;
  /** Gives the graph alone, however large it is. */
  readonly pictureOnly?: boolean | undefined;
}

const GRID_WIDTH = 200;

/** Whether a grid is still readable with columns as wide as these texts. */
export const fitsGrid = (texts: readonly string[]): boolean =>
  texts.reduce((width, text) => width + Math.max(3, displayWidth(text)) + 2, 0) <= GRID_WIDTH;
