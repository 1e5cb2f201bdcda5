/** The options that several commands take. */
import { InvalidArgumentError, Option, type Command } from "commander";
import { WARNING_NAMES } from "../diagnostics/warnings.js";
import { didYouMean, listed } from "../diagnostics/words.js";
import type { LrMethod } from "../lr/automaton.js";

export interface GrammarOptions {
  readonly lexer?: string;
  readonly maxStates?: number;
  /** Each `error` or `no-NAME` given after `-W`. */
  readonly W?: readonly string[];
}

export interface InputOptions {
  readonly expression?: string;
  readonly param?: ReadonlyMap<string, unknown>;
}

const LR_METHODS: readonly LrMethod[] = ["lalr", "ielr", "lr1", "slr", "lr0"];

function positiveNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

function addWarningFlag(flag: string, earlier: readonly string[] = []): string[] {
  const known = ["error", ...WARNING_NAMES.map((name) => `no-${name}`)];
  if (known.includes(flag)) return [...earlier, flag];
  const flags = known.map((name) => `-W${name}`);
  throw new InvalidArgumentError(
    `It is no such flag${didYouMean(`-W${flag}`, flags) || `; there are ${listed(flags)}.`}`,
  );
}

function addParam(text: string, earlier: ReadonlyMap<string, unknown> = new Map()): Map<string, unknown> {
  const [, name, json] = /^([^=]+)=([^]*)$/.exec(text) ?? [];
  try {
    return new Map(earlier).set(name!, JSON.parse(json!));
  } catch {
    throw new InvalidArgumentError(`It must be NAME=JSON, as in depth=3 or 'title="a string"'.`);
  }
}

/** Adds the grammar argument, `--lexer`, `--max-states` and `-W`. */
export function withGrammar(command: Command): Command {
  return command
    .argument("<grammar>", "the grammar file, or - for standard input")
    .option("--lexer <file>", "a flex file, in place of %lex")
    .option("--max-states <n>", "the most states that the parser and the lexer may each have", positiveNumber)
    .option("-W <flag>", "-Werror makes warnings errors; -Wno-NAME silences one", addWarningFlag);
}

/** Adds the input argument, `-e` and `--param`. */
export function withInput(command: Command): Command {
  return command
    .argument("[input]", "the file to read, or - for standard input")
    .option("-e, --expression <text>", "read this text instead of a file")
    .option("--param <name=json>", "the value of a %param", addParam);
}

/** `--method`: the LR methods, and any others. It has no default, since `%define lr.type` may name one. */
export function methodOption(...others: string[]): Option {
  const methods = [...LR_METHODS, ...others];
  return new Option("--method <method>", `${listed(methods, "or")} (default: lalr)`).argParser((text) => {
    const method = text === "clr" ? "lr1" : text;
    if (!methods.includes(method)) throw new InvalidArgumentError(`Allowed choices are ${methods.join(", ")}.`);
    return method;
  });
}

/** `--format`: text, JSON, and any others. */
export function formatOption(...others: string[]): Option {
  return new Option("--format <format>", "the form of the output").choices(["text", "json", ...others]).default("text");
}

/** Ends a command's `--help` with calls to try. */
export function withExamples(command: Command, ...calls: string[]): Command {
  const heading = calls.length > 1 ? "Examples" : "Example";
  return command.addHelpText("after", `\n${heading}:\n${calls.map((call) => `  ${call}`).join("\n")}`);
}
