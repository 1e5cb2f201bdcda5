/** What an action stores in a value after it was made, such as `$1.args.push($3)`, widens that value's type. */
import type { Lattice } from "./lattice.js";
import { ANY_KEY, isDictionary, keyOf, objectOf, shape, tagOf } from "./shapes.js";
import type { Field, Shape, ShapeOf, Union } from "./shapes.js";

/** The name of a property, `ANY_KEY` for `[computed]`, or `BY_KEY` for a Map's `get`. */
export type Step = string;

export const BY_KEY = "get(key)";

export type Operation =
  /** `push(item)` and the like. */
  | { readonly kind: "items"; readonly items: Union }
  /** `set(key, value)` or `add(value)`. */
  | { readonly kind: "entry"; readonly collection: "Map" | "Set"; readonly args: readonly Union[] }
  | { readonly kind: "assign"; readonly step: Step; readonly value: Union }
  /** It is passed to a function that takes this, which says what an empty collection is of. */
  | { readonly kind: "fill"; readonly wanted: Union };

export interface Change {
  readonly path: readonly Step[];
  readonly operation: Operation;
  /** The members that the action has narrowed the value to, if it has. */
  readonly tags?: ReadonlySet<string | undefined> | undefined;
}

export const isCollection = <Name extends string>(
  member: Shape,
  name: Name,
): member is ShapeOf<"generic"> & { name: Name } =>
  member.kind === "generic" && member.name.replace(/^globalThis\./, "") === name;

export const isEmptyCollection = (member: Shape): boolean =>
  (isCollection(member, "Map") || isCollection(member, "Set")) && member.args.every((arg) => arg.length === 0);

export const itemsOf = (member: Shape): Union =>
  member.kind === "array" ? member.item : member.kind === "tuple" ? member.items.flat() : [];

const isList = (member: Shape): boolean =>
  member.kind === "array" ? !member.readonly : member.kind === "tuple" && member.loose === true;

/** Only one type of the chosen members could take what is stored, so they become one. */
function fuse(union: Union, chosen: (member: Shape) => boolean, make: (members: Union) => Shape): Union {
  const members = union.filter(chosen);
  return union.flatMap((member) => (member === members[0] ? make(members) : chosen(member) ? [] : member));
}

function assigned(object: ShapeOf<"object">, name: Step, value: Union, lattice: Lattice): Shape {
  const has = (wanted: string): boolean => object.fields.some((field) => field.name === wanted);
  if (!has(name) && !has(ANY_KEY)) return objectOf([...object.fields, { name, type: value, optional: true }]);
  const widened = (field: Field): Field =>
    lattice.covers(field.type, value) ? field : { ...field, type: lattice.join([...field.type, ...value]) };
  return objectOf(object.fields.map((field) => (field.name === (has(name) ? name : ANY_KEY) ? widened(field) : field)));
}

function operate(union: Union, operation: Operation, lattice: Lattice): Union {
  const addItems = (members: Union, items: Union): Union =>
    fuse(members, isList, (lists) => {
      const own = lists.flatMap(itemsOf);
      return lattice.listOf(lattice.covers(own, items) ? own : [...own, ...items]);
    });
  switch (operation.kind) {
    case "items":
      return addItems(union, operation.items);
    case "entry":
      return fuse(
        union,
        (member) => isCollection(member, operation.collection),
        (members) => {
          const all = members as ShapeOf<"generic">[];
          const args = operation.args.map((arg, i) => lattice.join([...all.flatMap(({ args }) => args[i]!), ...arg]));
          return shape({ ...all[0]!, args });
        },
      );
    case "fill":
      return union.map((member) => {
        const isEmpty = member.key === "never[]" || isEmptyCollection(member);
        return (isEmpty && operation.wanted.find((one) => lattice.covers([one], [member]))) || member;
      });
    case "assign": {
      const { step, value } = operation;
      if (step !== ANY_KEY)
        return union.map((one) => (one.kind === "object" ? assigned(one, step, value, lattice) : one));
      // A record with fixed properties is more likely set through one of its own keys than made a dictionary.
      const isOpen = (member: Shape): boolean => member.key === "{}" || isDictionary(member);
      return fuse(addItems(union, value), isOpen, (members) => {
        const values = (members as ShapeOf<"object">[]).flatMap(({ fields }) => fields.flatMap(({ type }) => type));
        return objectOf([{ name: ANY_KEY, type: lattice.join([...values, ...value]) }]);
      });
    }
  }
}

function descend(member: Shape, step: Step, change: (union: Union) => Union): Shape {
  if (member.kind === "array" && step === ANY_KEY) return shape({ ...member, item: change(member.item) });
  if (member.kind === "tuple" && step === ANY_KEY) return shape({ ...member, items: member.items.map(change) });
  if (step === BY_KEY)
    return isCollection(member, "Map")
      ? shape({ ...member, args: [member.args[0]!, change(member.args[1]!)] })
      : member;
  if (member.kind !== "object") return member;
  const isReached = ({ name }: Field): boolean => name === step || name === ANY_KEY;
  return objectOf(member.fields.map((field) => (isReached(field) ? { ...field, type: change(field.type) } : field)));
}

/** The union as it must be for the change to be allowed. Where it already is, its references stay. */
export function applyChange(union: Union, { path, operation, tags }: Change, lattice: Lattice): Union {
  const members = lattice.resolve(union);
  const isMeant = (member: Shape): boolean => !tags || tags.has(tagOf(member));
  const [step, ...rest] = path;
  const within = (inner: Union): Union => applyChange(inner, { path: rest, operation }, lattice);
  const change = (some: Union): Union =>
    step === undefined ? operate(some, operation, lattice) : some.map((member) => descend(member, step, within));
  const meant = members.filter(isMeant);
  const changed = change(meant);
  if (keyOf(changed) === keyOf(meant)) return union;
  let next = 0;
  return members.flatMap((member) => (isMeant(member) ? (changed[next++] ?? []) : member));
}

/** One change may add what another applies to, so they go twice. What a function takes is only the last resort. */
export function applyChanges(union: Union, changes: readonly Change[], lattice: Lattice): Union {
  if (changes.length === 0) return union;
  const stores = changes.filter(({ operation }) => operation.kind !== "fill");
  const fills = changes.filter(({ operation }) => operation.kind === "fill");
  return lattice.prune(
    [...stores, ...stores, ...fills].reduce((members, change) => applyChange(members, change, lattice), union),
  );
}
