/** The user's TypeScript project, in which a generated module is compiled as if it had been written already. */
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { Project as MorphProject, ts } from "ts-morph";
import { Refusal } from "../diagnostics/log.js";
import { spanOf } from "../diagnostics/source.js";

export interface Compilation {
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
}

export const DOM = "lib.dom.d.ts";
/** Where ts-morph keeps the standard library, which is not on disk. */
const LIB_FOLDER = "/node_modules/typescript/lib";
/** A tsconfig.json that selects no file, or has options of a newer compiler, is of use all the same. */
const HARMLESS = new Set([18002, 18003, 5023, 5025, 6046]);

/** The standard library is parsed once in a process, however often a watcher builds. */
const libFiles = new Map<string, ts.SourceFile>();
let libHost: ts.ModuleResolutionHost | undefined;

const slashed = (path: string): string => resolve(path).replaceAll(sep, "/");

export const messageOf = ({ messageText }: ts.Diagnostic): string => ts.flattenDiagnosticMessageText(messageText, "\n");

function refuseConfig(path: string, error: ts.Diagnostic): never {
  const source = { file: relative(".", error.file?.fileName ?? path), text: error.file?.text ?? "" };
  const { start = 0, length = 0 } = error;
  const hint = "the types of actions are worked out under the nearest tsconfig.json";
  throw new Refusal("tsconfig", spanOf(source, start, start + length), messageOf(error), hint);
}

function readConfig(path: string): ts.ParsedCommandLine {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (error: ts.Diagnostic) => refuseConfig(path, error) };
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, host)!;
  const error = ts.getConfigFileParsingDiagnostics(config).find(({ code }) => !HARMLESS.has(code));
  return error ? refuseConfig(path, error) : config;
}

/** A tsconfig.json that only refers to others, as Vite's templates have it, gives way to the one for this folder. */
function nearestConfig(folder: string): ts.ParsedCommandLine | undefined {
  const path = ts.findConfigFile(folder, ts.sys.fileExists);
  if (!path) return undefined;
  const config = readConfig(path);
  if (config.fileNames.length > 0) return config;
  const parts = (config.projectReferences ?? []).map(ts.resolveProjectReferencePath).filter(existsSync).map(readConfig);
  const holdsFolder = ({ wildcardDirectories = {} }: ts.ParsedCommandLine): boolean =>
    Object.keys(wildcardDirectories).some((root) => `${folder}/`.toLowerCase().startsWith(`${root.toLowerCase()}/`));
  return parts.find(holdsFolder) ?? parts[0] ?? config;
}

function defaultOptions(folder: string): ts.CompilerOptions {
  const hasNode = ts.findConfigFile(folder, ts.sys.fileExists, "node_modules/@types/node/package.json") !== undefined;
  return {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    // One or the other declares `console`, `URL` and the like.
    lib: hasNode ? ["lib.esnext.d.ts"] : ["lib.esnext.d.ts", DOM],
    types: hasNode ? ["node"] : [],
    allowJs: true,
    allowImportingTsExtensions: true,
    configFilePath: join(folder, "tsconfig.json"),
  };
}

/** Before version 6, TypeScript took in all of `@types` unless told otherwise, and most projects still count on it. */
const withTypes = (options: ts.CompilerOptions): ts.CompilerOptions => ({ types: ["*"], ...options });

export class Project {
  /** Whether a tsconfig.json gave the options. */
  readonly configured: boolean;
  readonly options: ts.CompilerOptions;
  /** Where the module stands, which its relative imports start from. */
  readonly fileName: string;
  private readonly ambient: readonly string[];
  private readonly files = new Map<string, ts.SourceFile | undefined>();
  private readonly missing = new Set<string>();
  private last: ts.Program | undefined;

  constructor(grammarFile: string, moduleFile: string) {
    const folder = slashed(dirname(grammarFile));
    const config = nearestConfig(folder);
    this.configured = config !== undefined;
    this.options = config ? withTypes(config.options) : defaultOptions(folder);
    this.fileName = slashed(moduleFile);
    this.ambient = config?.fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name)) ?? [];
  }

  /** The user's files that the compilations so far have read, or have looked for in vain. */
  get dependencies(): string[] {
    const config = this.configured ? [this.options.configFilePath as string] : [];
    return [...config, ...this.files.keys(), ...this.missing].filter((name) => !name.includes("/node_modules/"));
  }

  compile(text: string, overrides: ts.CompilerOptions = {}): Compilation {
    const options = { ...this.options, skipLibCheck: true, composite: false, incremental: false, ...overrides };
    const rootNames = [...this.ambient, this.fileName];
    const program = ts.createProgram({ rootNames, options, host: this.host(text, options), oldProgram: this.last });
    this.last = program;
    return { program, file: program.getSourceFile(this.fileName)! };
  }

  private host(text: string, options: ts.CompilerOptions): ts.CompilerHost {
    const disk = ts.createCompilerHost(options);
    disk.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    return {
      ...disk,
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      fileExists: (name) => {
        const exists = name === this.fileName || disk.fileExists(name);
        if (!exists && !name.endsWith(".json")) this.missing.add(name);
        return exists;
      },
      getSourceFile: (name, how) => {
        if (name === this.fileName) return ts.createSourceFile(name, text, how, true);
        if (name.startsWith(`${LIB_FOLDER}/`)) return libFile(name, how);
        if (!this.files.has(name)) this.files.set(name, disk.getSourceFile(name, how));
        return this.files.get(name);
      },
    };
  }
}

function libFile(name: string, how: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
  libHost ??= new MorphProject({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  if (!libFiles.has(name) && libHost.fileExists(name)) {
    libFiles.set(name, ts.createSourceFile(name, libHost.readFile(name)!, how));
  }
  return libFiles.get(name);
}
