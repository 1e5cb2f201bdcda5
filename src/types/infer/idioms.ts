/** What can be told about an expression of the probe from its syntax. */
import { ts } from "ts-morph";
import { isAssignment, isResult, KEEP, PROBE_PREFIX, walk } from "./probe.js";

/** Without parentheses and the probe's marks. */
export function bare(node: ts.Expression): ts.Expression {
  for (;;) {
    if (ts.isParenthesizedExpression(node)) node = node.expression;
    else if (ts.isSatisfiesExpression(node) && node.type.getText() === KEEP) node = node.expression;
    else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken) node = node.right;
    else return node;
  }
}

/** Whether the expression is the whole of `$$ = ...` or of the action's `return ...`. */
function isGiven(node: ts.Expression): boolean {
  const outer = ts.findAncestor(node, ({ parent }) => !ts.isExpression(parent) || bare(parent) !== node)!;
  if (isAssignment(outer.parent)) return isResult(outer.parent.left);
  const around = ts.findAncestor(outer, ts.isFunctionLike);
  return ts.isReturnStatement(outer.parent) && around?.name?.getText().startsWith(PROBE_PREFIX) === true;
}

type Step = ts.ArrowFunction | ts.FunctionExpression;

/**
 * `$$ = items.reduce((left, item) => ..., first)`, where `left` is of the very type that is being inferred. The compiler
 * refuses the call until that type is complete.
 */
export function foldOf(node: ts.Node): { step: Step; initial: ts.Expression } | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const [step, initial] = node.arguments;
  if (!/^reduce(Right)?$/.test(node.expression.name.text) || !step || !initial) return undefined;
  if (!ts.isArrowFunction(step) && !ts.isFunctionExpression(step)) return undefined;
  const written = node.typeArguments?.[0] ?? step.parameters[0]?.type;
  return (!written || /^(Values\b|Result$)/.test(written.getText())) && isGiven(node) ? { step, initial } : undefined;
}

export function returnsOf(step: Step): ts.Expression[] {
  if (!ts.isBlock(step.body)) return [step.body];
  const values: ts.Expression[] = [];
  walk(step, (node, own) => own && ts.isReturnStatement(node) && node.expression && values.push(node.expression));
  return values;
}
