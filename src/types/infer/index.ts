/** Infers the types that a grammar does not declare from its actions. */
import { ts } from "ts-morph";
import { Log } from "../../diagnostics/log.js";
import type { Span } from "../../diagnostics/source.js";
import type { Compiled } from "../../emit/compile.js";
import { contextOf, type EmitOptions } from "../../emit/context.js";
import { emitModule } from "../../emit/index.js";
import { isAnonymous, typeSources } from "../../emit/type-sources.js";
import type { InferredTypes } from "../../emit/value-types.js";
import { startSymbols } from "../../grammar/grammar.js";
import type { TypeVariable } from "../../grammar/semantics.js";
import { parseModule, typeErrors, type TypeProblem } from "../check.js";
import { DOM, type Project } from "../project.js";
import { isEmptyCollection } from "./changes.js";
import type { Failure } from "./findings.js";
import { present } from "./present.js";
import { probeOf, type Probe } from "./probe.js";
import { contains } from "./shapes.js";
import { solve, type Solution } from "./solve.js";

/** Without these the compiler forgets `null`, lets `[]` be of `any`, and adds `undefined` to optional properties. */
const ALWAYS: ts.CompilerOptions = { strictNullChecks: true, noImplicitAny: true, exactOptionalPropertyTypes: true };
/** With no tsconfig.json to say otherwise, the types must do for the strictest. */
const STRICTEST: ts.CompilerOptions = { noUncheckedIndexedAccess: true };

const within = (outer: Span, { source, start }: Span): boolean =>
  source === outer.source && outer.start <= start && start <= outer.end;

function logFailure(variable: TypeVariable, span: Span, why: string, log: Log): void {
  const hint = !isAnonymous(variable)
    ? `declare it: %type <...> ${variable.name.replace(/\(.*/s, "")}`
    : "declare it, as in $<number>$ = ..., or give the action a rule of its own with a %type";
  log.error("cannot-infer", span, `cannot infer the type of ${variable.name}: ${why}`, hint);
}

function reasonFor({ obstacle, typeName }: Failure): string {
  if (obstacle === "growth") return "it keeps growing";
  if (obstacle === "open") return "nothing says what the type argument of this call is";
  if (obstacle !== "unnamed") return "the type of this value is any, or has any in it";
  return `the generated module has no way to name ${typeName && !typeName.startsWith("__") ? typeName : "the type of this value"}`;
}

/** An empty collection is of no use, unless it goes on to a type that has more to say. */
function logEmpty({ members, passes }: Solution, log: Log): void {
  const passedOn = new Set(Array.from(passes, ([user, used]) => used.filter((other) => other !== user)).flat());
  for (const [variable, union] of members) {
    if (passedOn.has(variable)) continue;
    const isEmptyList = union.length === 1 && union[0]!.key === "never[]";
    if (!isEmptyList && !contains(union, isEmptyCollection)) continue;
    logFailure(variable, variable.span, `no action puts anything in its ${isEmptyList ? "list" : "Map or Set"}`, log);
  }
}

/** An expression with a type error has no type either. Then the error is what the user needs to hear. */
function logFailures(failures: readonly Failure[], errors: readonly TypeProblem[], probe: Probe, log: Log): void {
  // The others follow from the gaps in the types.
  const real = errors.filter(
    ({ message, code }) => !/\bnever\b/.test(message) && !(code >= 7000 && code < 7100 && code !== 7016),
  );
  // An operator that is misused gives a plain `any`, so there the error must lie in the expression itself.
  const errorsIn = ({ obstacle, action, span }: Failure): TypeProblem[] => {
    const scope = obstacle === "error" ? action?.code : obstacle === "any" ? span : undefined;
    return real.filter((error) => scope && within(scope, error.span));
  };
  const unexplained = failures.filter((failure) => errorsIn(failure).length === 0);
  const plain = unexplained.filter(({ obstacle }) => obstacle !== "error");
  const inActions = failures.flatMap(errorsIn);
  const elsewhere = real.filter(({ span }) => !probe.actions.some(({ action }) => within(action.code, span)));
  const told = [...inActions, ...(plain.length < unexplained.length ? elsewhere : [])];
  for (const problem of told) log.add(problem);
  const blamed = new Set<TypeVariable>();
  for (const failure of plain.length + told.length > 0 ? plain : unexplained) {
    const { variable, span = variable.span } = failure;
    if (!blamed.has(variable)) logFailure(variable, span, reasonFor(failure), log);
    blamed.add(variable);
  }
}

/** Gives nothing after an error. */
export function infer(
  { tables, lexer }: Compiled,
  options: EmitOptions,
  project: Project,
  log: Log,
): InferredTypes | undefined {
  const { grammar } = tables;
  const sources = typeSources(grammar);
  const { aliases } = contextOf(grammar, lexer, options, log).types;
  // Each type is said to be its own alias, so that nothing is written in its place.
  const probing = { ...options, inferred: aliases, checking: true };
  const module = emitModule(tables, lexer, probing, log);
  const file = !log.failed && parseModule(module, grammar.source, log);
  if (!file) return undefined;

  const probe = probeOf(module, file, contextOf(grammar, lexer, probing, new Log()));
  const overrides = { ...ALWAYS, ...(project.configured ? {} : STRICTEST) };
  const start = grammar.semantics.types[startSymbols(grammar)[0]!]!;
  const solveWith = (more: ts.CompilerOptions): Solution =>
    solve({ probe, aliases, start, compile: (text) => project.compile(text, { ...overrides, ...more }) }, sources);
  // The DOM's declarations take long to load and are seldom needed, which shows as a name that cannot be found.
  const lib = project.configured ? [] : project.options.lib!;
  const quick = lib.includes(DOM) ? solveWith({ lib: lib.filter((name) => name !== DOM) }) : undefined;
  const solution = quick && !quick.failures.some(({ obstacle }) => obstacle === "error") ? quick : solveWith({});
  const inferred = present(solution, sources, aliases);
  const { failures } = solution;
  if (failures.length === 0) logEmpty(solution, log);
  else {
    const mayBeError = failures.some(({ obstacle }) => obstacle === "error" || obstacle === "any");
    const errors = mayBeError ? typeErrors({ tables, lexer }, { ...options, inferred }, project, overrides) : [];
    logFailures(failures, errors, probe, log);
  }
  return log.failed ? undefined : inferred;
}
