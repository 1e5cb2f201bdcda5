/** What can be told about an expression of the probe from its syntax. */
import { ts } from "ts-morph";
import { FOLD, isAssignment, KEEP, walk } from "./probe.js";

const isFoldMark = (node: ts.Node): node is ts.TypeAssertion =>
  ts.isTypeAssertionExpression(node) && node.type.getText() === FOLD;

/** Without parentheses and the probe's marks. */
export function bare(node: ts.Expression): ts.Expression {
  for (;;) {
    if (ts.isParenthesizedExpression(node)) node = node.expression;
    else if (ts.isSatisfiesExpression(node) && node.type.getText() === KEEP) node = node.expression;
    else if (ts.isTypeAssertionExpression(node) && isFoldMark(node.expression)) node = node.expression.expression;
    else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken) node = node.right;
    else return node;
  }
}

/** The name of the method that the node calls, or "". */
export const methodOf = (node: ts.Node): string =>
  ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) ? node.expression.name.text : "";

type Step = ts.ArrowFunction | ts.FunctionExpression;

/** `items.reduce((total, item) => ..., initial)`. The compiler refuses the call until the total's type is complete. */
export interface Fold {
  readonly callee: ts.PropertyAccessExpression;
  readonly step: Step;
  readonly total: ts.ParameterDeclaration;
  readonly initial: ts.Expression | undefined;
  /** That of the total, if it is written. */
  readonly type: ts.TypeNode | undefined;
}

export function foldOf(node: ts.Node): Fold | undefined {
  if (!ts.isCallExpression(node) || !/^reduce(Right)?$/.test(methodOf(node))) return undefined;
  const callee = node.expression as ts.PropertyAccessExpression;
  const [step, initial] = node.arguments;
  if (!step || (!ts.isArrowFunction(step) && !ts.isFunctionExpression(step))) return undefined;
  if (step.modifiers || step.asteriskToken) return undefined;
  const [total] = step.parameters;
  const list = bare(callee.expression);
  const item = !initial && ts.isAsExpression(list) && ts.isArrayTypeNode(list.type) ? list.type.elementType : undefined;
  return total && { callee, step, total, initial, type: node.typeArguments?.[0] ?? total.type ?? step.type ?? item };
}

/** The list whose items a variable runs through, in `for (const x of list)` or `list.forEach((x) => ...)`. */
export function listBehind(declaration: ts.Node): ts.Expression | undefined {
  const around = declaration.parent.parent;
  if (ts.isVariableDeclaration(declaration)) return ts.isForOfStatement(around) ? around.expression : undefined;
  const isItem = ts.isParameter(declaration) && declaration.parent.parameters[0] === declaration;
  if (!isItem || !/^(forEach|map)$/.test(methodOf(around))) return undefined;
  return ((around as ts.CallExpression).expression as ts.PropertyAccessExpression).expression;
}

/** The compiler goes on narrowing such a variable as if the callback had never run. */
export const isSetInCallback = ({ name, parent }: ts.VariableDeclaration): boolean =>
  has(
    ts.findAncestor(parent, ts.isFunctionLike)!,
    (node, own) => !own && isAssignment(node) && node.left.getText() === name.getText(),
  );

export function has(root: ts.Node, test: (node: ts.Node, own: boolean) => boolean): boolean {
  let found = false;
  walk(root, (node, own) => (found ||= test(node, own)));
  return found;
}

export function returnsOf(step: Step): ts.Expression[] {
  if (!ts.isBlock(step.body)) return [step.body];
  const values: ts.Expression[] = [];
  walk(step, (node, own) => own && ts.isReturnStatement(node) && node.expression && values.push(node.expression));
  return values;
}
