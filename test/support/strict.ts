import ts from "typescript";

const FLAGS = `strict noUnusedLocals noUnusedParameters noUncheckedIndexedAccess exactOptionalPropertyTypes
  noImplicitReturns noFallthroughCasesInSwitch verbatimModuleSyntax erasableSyntaxOnly noImplicitOverride
  noPropertyAccessFromIndexSignature isolatedModules declaration skipLibCheck`.split(/\s+/);

const options = {
  ...Object.fromEntries(FLAGS.map((flag) => [flag, true])),
  lib: ["lib.es2020.d.ts"],
  types: [],
  target: ts.ScriptTarget.ES2020,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};
const libraries = new Map();

/** What the strictest compiler says of a generated module, and of a program that imports it as "./parser.js". */
export function strictErrors(parser, program = "export {};") {
  const files = new Map(Object.entries({ "/parser.ts": parser, "/program.ts": program }));
  const host = ts.createCompilerHost(options);
  const readLibrary = host.getSourceFile;
  host.fileExists = (name) => files.has(name);
  host.getSourceFile = (name, version) => {
    if (files.has(name)) return ts.createSourceFile(name, files.get(name), version);
    if (!libraries.has(name)) libraries.set(name, readLibrary(name, version));
    return libraries.get(name);
  };
  return ts
    .getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host))
    .map(({ file, start, messageText }) => {
      const line = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start).line].trim();
      return `${ts.flattenDiagnosticMessageText(messageText, " ")} In: ${line}`;
    });
}
