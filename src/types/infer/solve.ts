/** Finds the least types that hold all that the actions give: from `never`, round by round, to a fixed point. */
import type { ts } from "ts-morph";
import type { TypeSources } from "../../emit/type-sources.js";
import type { Action, TypeVariable } from "../../grammar/semantics.js";
import { applyChange, type Change } from "./changes.js";
import { gatherFlows } from "./flows.js";
import { Lattice, type Members } from "./lattice.js";
import type { Obstacle } from "./reflect.js";
import { Round, type Task } from "./round.js";
import { isReference, keyOf, type Shape, type Union } from "./shapes.js";

export interface Failure {
  readonly obstacle: Obstacle;
  readonly variable: TypeVariable;
  readonly action?: Action;
  readonly node?: ts.Node;
  /** The type that is in the way, as the compiler calls it. */
  readonly typeName?: string | undefined;
}

export interface Solution {
  readonly members: Members;
  /** By variable: those whose values it passes on. */
  readonly passes: ReadonlyMap<TypeVariable, readonly TypeVariable[]>;
  /** The variables that an action assigns to or stores in. */
  readonly touched: ReadonlySet<TypeVariable>;
  readonly failures: readonly Failure[];
}

type Sources = ReadonlyMap<TypeVariable, TypeSources>;

/** What one round found. */
interface Findings {
  readonly given: Map<TypeVariable, Shape[]>;
  readonly changes: Map<TypeVariable, Change[]>;
  readonly touched: Set<TypeVariable>;
  readonly failures: Failure[];
  waiting: boolean;
}

/** How many times a type's largest member may grow before it is read coarsely, and before it is given up. */
const [COARSE_AFTER, MAX_GROWTHS] = [4, 14];
/** Limits on one type, in characters and in members. */
const [MAX_MEMBER, MAX_MEMBERS] = [50_000, 5000];

function gather(round: Round, sources: Sources, patient: boolean, growths: Map<TypeVariable, number>): Findings {
  const given = new Map(
    Array.from(sources, ([variable, { defaults }]) => [variable, [...defaults].flatMap((type) => round.shapeOf(type))]),
  );
  const findings: Findings = { given, changes: new Map(), touched: new Set(), failures: [], waiting: false };
  for (const probed of round.task.probe.actions) {
    gatherFlows(round, probed, {
      give(variable, union) {
        given.get(variable)!.push(...union);
        if (variable !== probed.action.result) findings.touched.add(variable);
      },
      change(variable, change) {
        if (!findings.changes.get(variable)?.push(change)) findings.changes.set(variable, [change]);
        findings.touched.add(variable);
      },
      mannerFor: (variable) => ({
        patient,
        coarse: growths.get(variable)! >= COARSE_AFTER,
        obstructed(obstacle, node, type) {
          if (obstacle === "waiting") findings.waiting = true;
          else
            findings.failures.push({
              obstacle,
              variable,
              action: probed.action,
              node,
              typeName: (type?.aliasSymbol ?? type?.symbol)?.name,
            });
        },
      }),
    });
  }
  return findings;
}

/** The variable, and all whose values come to it, but not by way of those that `stops` holds for. */
export function reachOf(
  variable: TypeVariable,
  passes: Solution["passes"],
  stops?: (other: TypeVariable) => boolean,
): Set<TypeVariable> {
  const reached = new Set([variable]);
  for (const other of reached) if (!stops?.(other)) passes.get(other)!.forEach((next) => reached.add(next));
  return reached;
}

/** Each variable gets the members of all whose values it passes on, and then makes room for what is stored in it. */
function close({ given, changes }: Findings, passes: Solution["passes"], lattice: Lattice): Members {
  const own = new Map(
    Array.from(given, ([variable, union]) => [variable, lattice.join(union.filter((one) => !isReference(one)))]),
  );
  const variables = [...given.keys()];
  const membersOf = (variable: TypeVariable): Union => {
    // What a changed type has come to is known only from the round before.
    const isChanged = (other: TypeVariable): boolean => other !== variable && changes.has(other);
    const reached = reachOf(variable, passes, isChanged);
    const union = variables.flatMap((other) =>
      reached.has(other) ? (isChanged(other) ? lattice.members : own).get(other)! : [],
    );
    const inOrder = (changes.get(variable) ?? []).toSorted(
      (a, b) => Number(a.operation.kind === "fill") - Number(b.operation.kind === "fill"),
    );
    return lattice.prune(
      inOrder.reduce((members, change) => applyChange(members, change, lattice), lattice.prune(union)),
    );
  };
  return new Map(variables.map((variable) => [variable, membersOf(variable)]));
}

/** The members so far, and the new ones that they do not cover. */
function accumulated(next: Members, lattice: Lattice): Members {
  return new Map(
    Array.from(lattice.members, ([variable, old]) => {
      return [variable, [...old, ...next.get(variable)!.filter((member) => !lattice.covers(old, [member]))]];
    }),
  );
}

const largest = (union: Union): number => union.reduce((most, { key }) => Math.max(most, key.length), 0);

const stateOf = (members: Members): string => Array.from(members.values(), keyOf).join("\n");

export function solve(task: Task, sources: Sources): Solution {
  const variables = [...sources.keys()];
  const growths = new Map(variables.map((variable) => [variable, 0]));
  let members: Members = new Map(variables.map((variable) => [variable, []]));
  let state = stateOf(members);
  const seen = new Set([state]);
  let patient = true;
  // An action with a type error may give something in one round and nothing in the next. Then nothing is taken back.
  let circling = false;
  for (let rounds = 0; ; rounds++) {
    const lattice = new Lattice(members);
    const findings = gather(new Round(task, lattice), sources, patient, growths);
    const passes = new Map(
      Array.from(findings.given, ([variable, union]) => [
        variable,
        union.filter(isReference).map((one) => one.variable),
      ]),
    );
    const { failures, touched, waiting } = findings;
    let next = close(findings, passes, lattice);
    circling ||= stateOf(next) !== state && seen.has(stateOf(next));
    if (circling) next = accumulated(next, lattice);

    if (stateOf(next) === state) {
      if (!patient || !waiting || failures.length > 0) return { members, passes, touched, failures };
      patient = false;
    }
    const changed = variables.filter((variable) => keyOf(next.get(variable)!) !== keyOf(members.get(variable)!));
    const endless = changed.filter((variable) => {
      const [before, after] = [members.get(variable)!, next.get(variable)!];
      if (largest(after) > largest(before)) growths.set(variable, growths.get(variable)! + 1);
      const isTooLarge = largest(after) > MAX_MEMBER || after.length > MAX_MEMBERS;
      return isTooLarge || growths.get(variable)! > MAX_GROWTHS || rounds > 3 * variables.length + 2 * MAX_GROWTHS;
    });
    if (endless.length > 0) {
      // Those that only pass on a growing type are not to blame.
      const makes = (variable: TypeVariable): number =>
        largest(findings.given.get(variable)!) + Number(findings.changes.has(variable)) * MAX_MEMBER;
      const variable = endless.reduce((worst, other) => (makes(other) > makes(worst) ? other : worst));
      return { members, passes, touched, failures: [{ obstacle: "growth", variable }] };
    }
    members = next;
    seen.add((state = stateOf(next)));
  }
}
