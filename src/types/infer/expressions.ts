/**
 * The shapes of an action's expressions. What the action builds with literals is followed here, so that `$1` in a tree
 * is a reference whatever it turns out to be. The rest is asked of the compiler.
 */
import { ts } from "ts-morph";
import type { TypeVariable, ValueType } from "../../grammar/semantics.js";
import { applyChange, isCollection, isEmptyCollection, itemsOf, type Operation } from "./changes.js";
import { bare, foldOf, isSetInCallback } from "./idioms.js";
import { isResult, variableNamed, type ProbedAction } from "./probe.js";
import type { Obstacle } from "./reflect.js";
import type { Round } from "./round.js";
import { ANY_KEY, atom, isDictionary, objectOf, propertyName, shape } from "./shapes.js";
import type { Field, Shape, ShapeOf, Union } from "./shapes.js";
import { isOneAssignment } from "./simple-actions.js";

export interface Manner {
  /** Leave alone what depends on a value that has no members yet: the compiler would make something up for `never`. */
  readonly patient: boolean;
  readonly coarse: boolean;
  /** Hears of the parts that have no shape, which count as `never`. */
  obstructed(obstacle: Obstacle | "waiting", node: ts.Node, type?: ts.Type): void;
}

const { SyntaxKind: Kind } = ts;
const KEYWORDS = [Kind.NullKeyword, Kind.TrueKeyword, Kind.FalseKeyword];
/** Spreading several unions multiplies their members. */
const MAX_SPREAD = 2000;

const isSequence = ({ kind }: Shape): boolean => kind === "array" || kind === "tuple";
const isText = (member: Shape): boolean => member.kind === "atom" && member.base === "string";
const widen = (member: Shape, bases: RegExp): Shape =>
  member.kind === "atom" && bases.test(member.base ?? "") ? atom(member.base!) : member;

export class Expressions {
  private readonly round: Round;
  private readonly probed: ProbedAction;
  private readonly declaration: ts.FunctionDeclaration;
  private readonly manner: Manner;
  private readonly waiting: boolean;
  /** Most actions are one assignment with no test in it, and the compiler need not be asked. */
  private readonly mayNarrow: boolean;
  /** What is stored in the action's own `const seen = new Set()`. */
  private readonly stores = new Map<ts.Node, (() => Operation | undefined)[]>();

  constructor(round: Round, probed: ProbedAction, manner: Manner) {
    this.round = round;
    this.probed = probed;
    this.declaration = round.functionOf(probed.name);
    this.manner = manner;
    this.mayNarrow = !isOneAssignment(probed.action);
    this.waiting =
      manner.patient && probed.args.some(({ type, element }) => type && element !== "default" && this.isEmpty(type));
  }

  /** The type of the symbol that `$$`, `$1` or `$name` stands for, or of a variable that has an inferred type. */
  symbolOf(node: ts.Node): ValueType | undefined {
    if (!ts.isIdentifier(node)) return undefined;
    if (isResult(node)) return this.probed.action.result;
    const declaration = this.declarationOf(node);
    if (!declaration || declaration.getSourceFile() !== this.declaration.getSourceFile()) return undefined;
    if (ts.isVariableDeclaration(declaration))
      return declaration.pos > this.declaration.pos ? this.variableNamed(declaration.type) : undefined;
    const fold = ts.isParameter(declaration) && foldOf(declaration.parent.parent);
    if (fold && fold.total === declaration) return this.variableNamed(fold.type);
    return this.probed.args[this.declaration.parameters.findIndex((parameter) => parameter === declaration)]?.type;
  }

  variableNamed(type: ts.TypeNode | undefined): TypeVariable | undefined {
    return variableNamed(type, this.round.task.probe.variables);
  }

  declarationOf(node: ts.Identifier): ts.Declaration | undefined {
    return this.symbolAt(node)?.valueDeclaration;
  }

  isNarrowed(node: ts.Identifier): boolean {
    if (!this.mayNarrow && !isResult(node)) return false;
    const { checker } = this.round;
    const symbol = this.symbolAt(node);
    const declared = symbol && checker.getTypeOfSymbol(symbol);
    return declared !== undefined && !(declared.flags & ts.TypeFlags.Never) && declared !== this.typeOf(node);
  }

  noteStore(local: ts.Node, operation: () => Operation | undefined): void {
    this.stores.set(local, [...(this.stores.get(local) ?? []), operation]);
  }

  shapeOf(expression: ts.Expression, nested: boolean): Union {
    const node = bare(expression);
    const symbol = this.symbolOf(node);
    // Whether a variable of the action's own is narrowed here shows only once it has a type.
    const isLocal = symbol?.kind === "variable" && this.round.task.locals.has(symbol);
    if (isLocal && !nested && this.manner.patient && this.isEmpty(symbol))
      return (this.manner.obstructed("waiting", node), []);
    const local = symbol && !isResult(node) && this.declarationOf(node as ts.Identifier);
    if (local && ts.isVariableDeclaration(local)) {
      if (isSetInCallback(local)) return this.ask(node, nested, () => this.typeOf(local.type!));
      // `let last: Values["e"] | null` holds more than the type that it names.
      if (ts.isUnionTypeNode(local.type!)) return this.ask(node, nested);
    }
    if (symbol && ((nested && isResult(node)) || !this.isNarrowed(node as ts.Identifier)))
      return this.round.shapeOf(symbol);
    return this.follow(node, nested) ?? this.ask(node, nested);
  }

  /** What a call of `push`, `set` or the like stores. */
  operationOf(method: string, args: readonly ts.Expression[]): Operation {
    const { lattice } = this.round;
    if (method === "set" || method === "add") {
      const values = args.flatMap((arg) => {
        if (!ts.isSpreadElement(arg)) return [this.shapeOf(arg, true)];
        const pairs = lattice.resolve(this.shapeOf(arg.expression, false)).filter((one) => one.kind === "tuple");
        return [0, 1].map((i) => pairs.flatMap(({ items }) => items[i] ?? []));
      });
      const keys = this.keysOf(values[0] ?? []);
      return method === "add"
        ? { kind: "entry", collection: "Set", args: [keys] }
        : { kind: "entry", collection: "Map", args: [keys, values[1] ?? []] };
    }
    if (method !== "concat") return { kind: "items", items: this.elementsOf(args.slice(method === "splice" ? 2 : 0)) };
    const given = this.elementsOf(args);
    const flattened = (member: Shape): Union => {
      const members = lattice.resolve([member]);
      if (members.length > 0 && !members.some(isSequence)) return [member];
      return members.flatMap((one) => (isSequence(one) ? itemsOf(one) : one));
    };
    return { kind: "items", items: given.flatMap(flattened) };
  }

  /** The compiler's word on the type of `node`, or on another that belongs to it. */
  ask(node: ts.Node, nested: boolean, typeOf = (): ts.Type => this.typeOf(node)): Union {
    const { coarse, obstructed } = this.manner;
    if (this.mustWait(node)) return (obstructed("waiting", node), []);
    const type = typeOf();
    const declared = ts.isAssertionExpression(node) ? !ts.isConstTypeReference(node.type) : this.isAnnotated(node);
    const union = this.round.reflection.read(type, {
      nested,
      coarse,
      obstructed(obstacle, part) {
        // In `Record<string, any>` the user has asked for it.
        if (obstacle === "any" && declared && part !== type) return [atom("any")];
        return (obstructed(obstacle, node, part), []);
      },
    });
    const isChoice = union.length > 1 && !ts.isBinaryExpression(node);
    return ts.isAssertionExpression(node) || isChoice || this.isConstant(node, type)
      ? union
      : union.map((member) => widen(member, /^(number|boolean|bigint)$/));
  }

  private symbolAt(node: ts.Identifier): ts.Symbol | undefined {
    const { checker } = this.round;
    return ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
  }

  private typeOf(node: ts.Node): ts.Type {
    return this.round.checker.getTypeAtLocation(node);
  }

  private isEmpty(type: ValueType): boolean {
    return this.round.lattice.resolve(this.round.shapeOf(type)).length === 0;
  }

  /** `Kind.Add`, of an object that is `as const`. A literal type that may widen is not its own regular type. */
  private isConstant(node: ts.Node, type: ts.Type): boolean {
    if (!ts.isPropertyAccessExpression(node) || !(type.flags & ts.TypeFlags.Literal)) return false;
    const symbol = this.round.checker.getSymbolAtLocation(node);
    return symbol !== undefined && this.round.checker.getTypeOfSymbol(symbol) === (type as ts.LiteralType).regularType;
  }

  private isAnnotated(node: ts.Node): boolean {
    const declaration = ts.isIdentifier(node) && this.declarationOf(node);
    if (declaration) return (declaration as ts.VariableDeclaration).type !== undefined;
    return ts.isNewExpression(node) && node.typeArguments !== undefined;
  }

  /** Not waiting where the operands cannot matter saves a round for each level of a deep grammar. */
  private mustWait(node: ts.Node): boolean {
    const isSpan = ts.isIdentifier(node) && node.text.startsWith("yyspanOf");
    if (isSpan || ts.isLiteralExpression(node) || KEYWORDS.includes(node.kind)) return false;
    if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) return false;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const callee = this.waiting ? this.typeOf(node.expression) : undefined;
      const [only, other] =
        (ts.isNewExpression(node) ? callee?.getConstructSignatures() : callee?.getCallSignatures()) ?? [];
      if (only && !other && !only.typeParameters) return false;
    }
    if (this.waiting || !this.manner.patient || !ts.isBinaryExpression(node)) return this.waiting;
    return [node.left, node.right].some((operand) => this.typeOf(operand).flags & ts.TypeFlags.Never);
  }

  private follow(node: ts.Expression, nested: boolean): Union | undefined {
    const { checker, lattice } = this.round;
    if (ts.isObjectLiteralExpression(node)) return this.objectOf(node);
    if (ts.isArrayLiteralExpression(node)) return [this.arrayOf(node)];
    if (ts.isStringLiteralLike(node)) return [atom(JSON.stringify(node.text), "string")];
    if (ts.isTemplateExpression(node)) return [atom("string")];
    if (ts.isConditionalExpression(node)) {
      return lattice.join([...this.shapeOf(node.whenTrue, nested), ...this.shapeOf(node.whenFalse, nested)]);
    }
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.QuestionQuestionToken) {
      const present = this.ask(node.left, nested, () => checker.getNonNullableType(this.typeOf(node.left)));
      return lattice.join([...present, ...this.shapeOf(node.right, nested)]);
    }
    if (ts.isNewExpression(node)) return this.collectionOf(node);
    const total = this.variableNamed(foldOf(node)?.type);
    if (total) return [...this.round.shapeOf(total), ...(ts.isOptionalChain(node) ? [atom("undefined")] : [])];
    if (ts.isCallExpression(node)) return this.extended(node);
    const local = ts.isIdentifier(node) && this.declarationOf(node);
    if (!local || !ts.isVariableDeclaration(local) || local.type || !local.initializer) return undefined;
    const { initializer } = local;
    const empty = ts.isNewExpression(initializer) && !initializer.arguments?.length && this.collectionOf(initializer);
    if (!empty) return undefined;
    // A collection may be stored in itself.
    const stores = this.stores.get(local) ?? [];
    this.stores.delete(local);
    const filled = stores
      .flatMap((store) => store() ?? [])
      .reduce((union, operation) => applyChange(union, { path: [], operation }, lattice), empty);
    this.stores.set(local, stores);
    return filled;
  }

  /** `new Map()` is of `any` to the compiler, and here of whatever it is made from or comes to be stored in it. */
  private collectionOf({ expression, typeArguments, arguments: args }: ts.NewExpression): Union | undefined {
    const { lattice } = this.round;
    const name = ts.isIdentifier(expression) && !typeArguments ? expression.text : "";
    if (!/^(Array|Map|Set)$/.test(name)) return undefined;
    if (!this.declarationOf(expression as ts.Identifier)?.getSourceFile().isDeclarationFile) return undefined;
    if (name === "Array") return args?.length ? undefined : [lattice.listOf([])];
    const items = this.itemsIn(args?.[0] ? this.shapeOf(args[0], false) : []);
    const pairs = name === "Map" && items ? lattice.resolve(items) : [];
    if (!items || !pairs.every((pair) => pair.kind === "tuple")) return undefined;
    const [keys, values] = [0, 1].map((i) => lattice.join(pairs.flatMap((pair) => pair.items[i] ?? [])));
    return [
      shape({ kind: "generic", name, args: name === "Map" ? [this.keysOf(keys!), values!] : [this.keysOf(items)] }),
    ];
  }

  /** A key that was only ever stored as a literal is still looked up by any string. */
  private keysOf(union: Union): Union {
    return this.round.lattice.join(union.map((member) => widen(member, /^string$/)));
  }

  /** What iterating gives, if it is a list, a Map or a Set. */
  itemsIn(union: Union): Union | undefined {
    const items = this.round.lattice.resolve(union).map((member) => {
      if (isSequence(member)) return itemsOf(member);
      if (isCollection(member, "Set")) return member.args[0];
      if (!isCollection(member, "Map")) return undefined;
      return isEmptyCollection(member) ? [] : [shape({ kind: "tuple", items: member.args })];
    });
    return items.every((one) => one !== undefined) ? items.flat() : undefined;
  }

  /** `list.concat(item)`, `map.set(key, value)` and `set.add(item)` hold more than their object may have had. */
  private extended({ expression: callee, arguments: args }: ts.CallExpression): Union | undefined {
    if (!ts.isPropertyAccessExpression(callee) || !/^(concat|set|add)$/.test(callee.name.text)) return undefined;
    const { lattice } = this.round;
    const method = callee.name.text;
    const fits = (one: Shape): boolean =>
      method === "concat" ? isSequence(one) : isCollection(one, method === "set" ? "Map" : "Set");
    const object = lattice.resolve(this.shapeOf(callee.expression, false));
    if (object.length === 0 || !object.every(fits)) return undefined;
    const start = method === "concat" ? [lattice.listOf(object.flatMap(itemsOf))] : object;
    return applyChange(start, { path: [], operation: this.operationOf(method, args) }, lattice);
  }

  private elementsOf(elements: readonly ts.Expression[]): Union {
    return elements.flatMap((element) => {
      if (ts.isOmittedExpression(element)) return [atom("undefined")];
      if (!ts.isSpreadElement(element)) return this.shapeOf(element, true);
      return this.itemsIn(this.shapeOf(element.expression, false)) ?? this.ask(element, true);
    });
  }

  /** `[key, value]` is a tuple until something shows it to be a list, and so is `["tag"]`. */
  private arrayOf({ elements }: ts.ArrayLiteralExpression): Shape {
    const { lattice } = this.round;
    if (elements.some(ts.isSpreadElement)) return lattice.listOf(this.elementsOf(elements));
    const items = elements.map((element) => this.elementsOf([element]));
    const isTuple = items.length > 1 || (items[0]?.length === 1 && isText(items[0][0]!));
    return isTuple ? shape({ kind: "tuple", items, loose: true }) : lattice.listOf(items.flat());
  }

  /** Gives nothing for what only the compiler can tell: methods, accessors, and the spread of a named type. */
  private objectOf({ properties }: ts.ObjectLiteralExpression): Union | undefined {
    const { lattice } = this.round;
    const spreads = properties.map(
      (one) => ts.isSpreadAssignment(one) && lattice.resolve(this.shapeOf(one.expression, false)),
    );
    const isPlain = (property: ts.Node, i: number): boolean => {
      const spread = spreads[i];
      if (spread) return spread.every(({ kind }) => kind === "object");
      return ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property);
    };
    const count = spreads.reduce((product, spread) => product * (spread ? spread.length : 1), 1);
    if (!properties.every(isPlain) || count > MAX_SPREAD) return undefined;
    let objects: (readonly Field[])[] = [[]];
    properties.forEach((property, i) => {
      const spread = spreads[i] as readonly ShapeOf<"object">[] | false;
      const choices = spread ? spread.map(({ fields }) => fields) : [[this.fieldOf(property as ts.PropertyAssignment)]];
      objects = objects.flatMap((fields) => choices.map((added) => this.overlay(fields, added)));
    });
    return lattice.prune(objects.map((fields) => this.withKeys(objectOf(fields) as ShapeOf<"object">)));
  }

  private fieldOf(property: ts.PropertyAssignment | ts.ShorthandPropertyAssignment): Field {
    const { name } = property;
    const type = this.shapeOf(ts.isPropertyAssignment(property) ? property.initializer : property.name, true);
    if (!ts.isComputedPropertyName(name)) return { name: propertyName(name.text), type };
    const key = this.typeOf(name.expression);
    return { name: key.isStringLiteral() ? propertyName(key.value) : ANY_KEY, type };
  }

  private overlay(fields: readonly Field[], added: readonly Field[]): Field[] {
    const all = new Map(fields.map((field) => [field.name, field]));
    for (const field of added) {
      const old = field.optional || field.name === ANY_KEY ? all.get(field.name) : undefined;
      const type = old ? this.round.lattice.join([...old.type, ...field.type]) : field.type;
      all.set(field.name, { name: field.name, type, optional: old ? old.optional : field.optional });
    }
    return [...all.values()];
  }

  /** An index signature must allow for the named properties beside it. */
  private withKeys(object: ShapeOf<"object">): Shape {
    if (!isDictionary(object)) return object;
    const type = this.round.lattice.join(object.fields.flatMap((field) => field.type));
    return objectOf(object.fields.map((field) => (field.name === ANY_KEY ? { ...field, type } : field)));
  }
}
