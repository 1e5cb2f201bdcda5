/**
 * Types as inference holds them. They outlive the compiler's own, which last for one round, and they name the types of
 * nonterminals instead of spelling them out, which keeps a recursive type finite.
 */
import type { TypeVariable } from "../../grammar/semantics.js";

/** No member at all is `never`, and also what is not known yet. */
export type Union = readonly Shape[];

/** A property, an index signature or a parameter. */
export interface Field {
  /** As it is written: `left`, `"a-b"`, `[key: string]`, `...rest`. */
  readonly name: string;
  readonly type: Union;
  readonly optional?: boolean;
  readonly readonly?: boolean;
}

type Form =
  | { readonly kind: "reference"; readonly name: string; readonly variable: TypeVariable }
  /** A primitive, a literal, or a name of the user's. A literal has the primitive that it belongs to. */
  | { readonly kind: "atom"; readonly name: string; readonly base?: string | undefined }
  | { readonly kind: "generic"; readonly name: string; readonly args: readonly Union[] }
  | { readonly kind: "array"; readonly item: Union; readonly readonly?: boolean }
  /** A loose tuple was written as `[a, b]`, which may as well be the start of a list. */
  | { readonly kind: "tuple"; readonly items: readonly Union[]; readonly readonly?: boolean; readonly loose?: boolean }
  | { readonly kind: "object"; readonly fields: readonly Field[] }
  | { readonly kind: "function"; readonly parameters: readonly Field[]; readonly result: Union }
  | { readonly kind: "intersection"; readonly parts: readonly Shape[] };

/** Equal shapes have equal keys, in whatever order their unions were put together. */
export type Shape = Form & { readonly key: string };
export type ShapeOf<Kind> = Extract<Shape, { kind: Kind }>;

export const ANY_KEY = "[key: string]";

export type Spell = (shape: Shape) => string;

export function spellUnion(union: Union, spell: Spell, separator = " | "): string {
  const texts = union.map((shape) => (shape.kind === "function" && union[1] ? `(${spell(shape)})` : spell(shape)));
  return (spell === spellKey ? texts.sort() : texts).join(separator) || "never";
}

const spellKey: Spell = ({ key }) => key;

function spellForm(form: Form, spell: Spell): string {
  const union = (members: Union): string => spellUnion(members, spell);
  const field = ({ name, type, optional, readonly }: Field): string =>
    `${readonly ? "readonly " : ""}${name}${optional ? "?" : ""}: ${union(type)}`;
  const operand = (members: Union): string => {
    const [only, other] = members;
    const binds = !other && only?.kind !== "function" && only?.kind !== "intersection";
    return binds && !/^(readonly|typeof) /.test(union(members)) ? union(members) : `(${union(members)})`;
  };
  switch (form.kind) {
    case "generic":
      return `${form.name}<${form.args.map(union).join(", ")}>`;
    case "array":
      return `${form.readonly ? "readonly " : ""}${operand(form.item)}[]`;
    case "tuple":
      return `${form.readonly ? "readonly " : ""}[${form.items.map(union).join(", ")}]`;
    case "object":
      return form.fields.length > 0
        ? `{ ${(spell === spellKey ? form.fields.map(field).sort() : form.fields.map(field)).join("; ")} }`
        : "{}";
    case "function":
      return `(${form.parameters.map(field).join(", ")}) => ${union(form.result)}`;
    case "intersection":
      return form.parts.map((part) => operand([part])).join(" & ");
    default:
      return form.name;
  }
}

export const shape = (form: Form): Shape => ({ ...form, key: spellForm(form, spellKey) });

export const atom = (name: string, base?: string): Shape => shape({ kind: "atom", name, base });

export const arrayOf = (item: Union): Shape => shape({ kind: "array", item });

export const objectOf = (fields: readonly Field[]): Shape => shape({ kind: "object", fields });

export const keyOf = (union: Union): string => spellUnion(union, spellKey);

/** Writes shapes as TypeScript, in the order in which the user wrote things. */
export function speller(nameOf = ({ name }: ShapeOf<"reference">): string => name): Spell {
  const texts = new Map<Shape, string>();
  return function spell(member): string {
    if (!texts.has(member)) texts.set(member, isReference(member) ? nameOf(member) : spellForm(member, spell));
    return texts.get(member)!;
  };
}

export const propertyName = (name: string): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);

function partsOf(member: Shape): Union {
  switch (member.kind) {
    case "generic":
      return member.args.flat();
    case "array":
      return member.item;
    case "tuple":
      return member.items.flat();
    case "object":
      return member.fields.flatMap(({ type }) => type);
    case "function":
      return [...member.parameters.flatMap(({ type }) => type), ...member.result];
    case "intersection":
      return member.parts;
    default:
      return [];
  }
}

/** Whether the test holds for a member, or for anything written out within one. */
export const contains = (union: Union, test: (member: Shape) => boolean): boolean =>
  union.some((member) => test(member) || contains(partsOf(member), test));

export const isLiteral = (member: Shape): boolean => member.kind === "atom" && member.base !== undefined;

export const isReference = (member: Shape): member is ShapeOf<"reference"> => member.kind === "reference";

/** The variables that are named anywhere in the union. */
export function variablesIn(union: Union): Set<TypeVariable> {
  const found = new Set<TypeVariable>();
  contains(union, (member) => isReference(member) && !found.add(member.variable));
  return found;
}

export const isDictionary = (member: Shape): boolean =>
  member.kind === "object" && member.fields.some(({ name }) => name === ANY_KEY);

/** What tells an object from the other members of its union, such as `kind: "add"`. */
export function tagOf(member: Shape): string | undefined {
  if (member.kind !== "object") return undefined;
  const literals = member.fields.filter(({ type: [only, other] }) => only && !other && isLiteral(only));
  const tag = literals.find(({ name }) => /^(kind|type|tag)$/.test(name)) ?? literals[0];
  return tag && `${tag.name}: ${keyOf(tag.type)}`;
}
