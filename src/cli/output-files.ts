/** Writing what tsyacc makes, so that nothing of the user's is lost and no file is ever half written. */
import { chmodSync, lstatSync, readFileSync, readlinkSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileError, UsageError } from "./usage-error.js";

export interface OutputFile {
  readonly path: string;
  readonly text: string;
  /** Words near the start of the file by which a later run knows that it may replace it. */
  readonly mark: string;
}

const MARK_WITHIN = 400;

const statOf = (path: string): ReturnType<typeof statSync> => statSync(path, { throwIfNoEntry: false });

/** A device or a pipe, which is written in place. */
export function isSpecial(path: string): boolean {
  try {
    const stat = statOf(path);
    return stat !== undefined && !stat.isFile() && !stat.isDirectory();
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Refuses a path that is a folder or one of the inputs, or, without `force`, holds text that is not ours. */
function checkReplaceable({ path, mark }: OutputFile, inputs: readonly string[], force: boolean): void {
  const stat = statOf(path);
  if (stat?.isDirectory()) throw new UsageError(`cannot write ${path}: it is a folder`);
  if (!stat?.isFile()) return;
  if (inputs.map(statOf).some((input) => input?.ino === stat.ino && input.dev === stat.dev)) {
    throw new UsageError(`cannot write ${path}: it is an input; name another file with -o`);
  }
  const old = force ? "" : readFileSync(path, "utf8");
  if (old.trim() !== "" && !old.slice(0, MARK_WITHIN).includes(mark)) {
    throw new UsageError(
      `${path} holds text that tsyacc did not write; name another file with -o, or replace it with --force`,
    );
  }
}

/** The file that a path leads to, which need not exist yet. Renaming onto a link would replace the link. */
function targetOf(path: string): string {
  while (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    path = resolve(dirname(path), readlinkSync(path));
  return path;
}

/** While it has a listener, a signal waits for the synchronous code that is running to end. */
function holdingSignals(work: () => void): void {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const release = (): void => signals.forEach((signal) => process.off(signal, passOn));
  const passOn = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of signals) process.on(signal, passOn);
  try {
    work();
  } finally {
    setImmediate(release);
  }
}

/** Writes all the files or, if one cannot be written, none. */
export function writeOutputs(files: readonly OutputFile[], inputs: readonly string[], force: boolean): void {
  const each = (some: readonly OutputFile[], step: (file: OutputFile) => void): void => {
    for (const file of some) {
      try {
        step(file);
      } catch (error) {
        throw fileError("write", file.path, error);
      }
    }
  };
  const temporary = ({ path }: OutputFile): string =>
    join(dirname(targetOf(path)), `.${basename(path).slice(0, 100)}.${process.pid}.tmp`);
  each(files, (file) => checkReplaceable(file, inputs, force));
  const regular = files.filter(({ path }) => !isSpecial(path));
  each(
    files.filter((file) => !regular.includes(file)),
    ({ path, text }) => writeFileSync(path, text),
  );
  holdingSignals(() => {
    try {
      each(regular, (file) => {
        if (!statOf(dirname(temporary(file))))
          throw new UsageError(`cannot write ${file.path}: its folder does not exist`);
        writeFileSync(temporary(file), file.text);
        const old = statOf(file.path);
        if (old) chmodSync(temporary(file), Number(old.mode));
      });
      each(regular, (file) => renameSync(temporary(file), targetOf(file.path)));
    } finally {
      each(regular, (file) => rmSync(temporary(file), { force: true }));
    }
  });
}
