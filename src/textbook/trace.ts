import type { TableMethod } from "./analysis.js";

export type TraceMethod = TableMethod | "backtrack";
