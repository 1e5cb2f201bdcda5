import type { Command } from "commander";

export function addTokens(program: Command): void {
  void program;
}
