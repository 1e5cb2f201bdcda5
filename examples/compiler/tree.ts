/** The syntax tree, and the error that a phase throws at a part of it. */

export type Span = { start: number; end: number };
export type Type = "int" | "float";
export type Operator = "+" | "-" | "*" | "/" | "%" | "neg" | "inttofloat" | "floattoint";

export type Variable = { kind: "variable"; name: string; span: Span };
export type Constant = { kind: "constant"; type: Type; value: number };
export type Expr = Variable | Constant | { kind: "operation"; operator: Operator; operands: Expr[]; span: Span };

export type Statement =
  { kind: "declare"; type: Type; variables: Variable[] } | { kind: "assign"; target: Variable; value: Expr };

export class CompileError extends Error {
  readonly span: Span;

  constructor(message: string, span: Span) {
    super(message);
    this.span = span;
  }
}
