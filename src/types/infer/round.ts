/** One compilation of the probe, with the members that the variables have so far. */
import { ts } from "ts-morph";
import type { TypeVariable, ValueType } from "../../grammar/semantics.js";
import type { Compilation } from "../project.js";
import type { Lattice } from "./lattice.js";
import { declareAliases, type Probe, type ProbedAction } from "./probe.js";
import { Reflection, type Obstacle } from "./reflect.js";
import { arrayOf, atom, shape, type Shape, type ShapeOf, type Union } from "./shapes.js";

/** What all rounds share. */
export interface Task {
  readonly probe: Probe;
  readonly aliases: ReadonlyMap<TypeVariable, string>;
  /** Those of them that belong to the actions' own variables. */
  readonly locals: ReadonlySet<TypeVariable>;
  /** What `YYACCEPT` gives its value to. */
  readonly start: TypeVariable;
  compile(text: string): Compilation;
}

export class Round {
  readonly task: Task;
  readonly lattice: Lattice;
  readonly checker: ts.TypeChecker;
  readonly reflection: Reflection;
  private readonly declarations = new Map<string, ts.DeclarationStatement>();
  private readonly types = new Map<ValueType, Union>();

  constructor(task: Task, actions: readonly ProbedAction[], lattice: Lattice) {
    const { text, shapes } = declareAliases(lattice.members, task.aliases);
    const { program, file } = task.compile(task.probe.head + actions.map((action) => action.text).join("") + text);
    this.task = task;
    this.lattice = lattice;
    this.checker = program.getTypeChecker();
    for (const statement of file.statements) {
      if (ts.isFunctionDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) {
        this.declarations.set(statement.name?.text ?? "", statement);
      }
    }
    const aliases = Array.from(task.aliases, ([variable, name]) => ({
      reference: this.reference(variable),
      type: this.aliased(name),
    }));
    const members = Array.from(shapes, ([name, member]): [ts.Type, Shape] => [this.aliased(name), member]);
    this.reflection = new Reflection(this.checker, file, lattice, aliases, members);
  }

  functionOf(name: string): ts.FunctionDeclaration {
    return this.declarations.get(name) as ts.FunctionDeclaration;
  }

  /** The type of a symbol, in which the undeclared ones are references. */
  shapeOf(type: ValueType): Union {
    if (!this.types.has(type)) this.types.set(type, this.convert(type));
    return this.types.get(type)!;
  }

  private aliased(name: string): ts.Type {
    return this.checker.getTypeAtLocation(this.declarations.get(name)!.name!);
  }

  private reference(variable: TypeVariable): ShapeOf<"reference"> {
    return shape({ kind: "reference", variable, name: this.task.aliases.get(variable)! }) as ShapeOf<"reference">;
  }

  private convert(type: ValueType): Union {
    switch (type.kind) {
      case "variable":
        return type.declared ? this.shapeOf(type.declared) : [this.reference(type)];
      case "written":
        return this.readWritten(this.task.probe.written.get(type)!);
      case "list":
        return [arrayOf(this.shapeOf(type.item))];
      case "tuple":
        return [shape({ kind: "tuple", items: type.members.map((member) => this.shapeOf(member)) })];
      case "union":
        return this.lattice.prune(type.members.flatMap((member) => this.shapeOf(member)));
      default:
        return [atom(type.kind)];
    }
  }

  /** The user may well declare `any`. A type that the compiler cannot find is passed on as it is written. */
  private readWritten(name: string): Union {
    let readable = true;
    const obstructed = (obstacle: Obstacle): Union => ((readable &&= obstacle === "any"), [atom("any")]);
    const union = this.reflection.read(this.aliased(name), { nested: false, obstructed });
    const text = (this.declarations.get(name) as ts.TypeAliasDeclaration).type.getText();
    return readable ? union : [atom(/^[\w$.]+$/.test(text) ? text : `(${text})`)];
  }
}
