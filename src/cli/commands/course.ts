import type { Command } from "commander";
import { addClassify } from "./classify.js";
import { addReport } from "./report.js";
import { addTrace } from "./trace.js";
import { addTransform } from "./transform.js";

export function addCourse(program: Command): void {
  for (const add of [addReport, addTrace, addClassify, addTransform]) add(program);
}
