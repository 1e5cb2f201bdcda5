import type { Command } from "commander";
import { addReport } from "./report.js";

export function addCourse(program: Command): void {
  for (const add of [addReport]) add(program);
}
