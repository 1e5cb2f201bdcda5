import { yyfail } from "./errors.js";
import { yyconditions, yytexts, yytypes, type YYCondition, type YYTokenValues } from "./generated.js";
import { yycomplain } from "./recovery.js";
import { yyERROR, yyNONE, yyUNMATCHED, type Span, type YYRun } from "./run.js";
import { yyslice } from "./scanner.js";

/** The value of a token whose action has not set `yylval`. */
export type YYText = string & { readonly matched: true };

export type YYValueOf<Type> = Type extends keyof YYTokenValues ? YYTokenValues[Type] : unknown;

export const yybyType = /* @__PURE__ */ ((): Map<string, number> =>
  new Map(yytypes.flatMap((type, token) => (token === yyERROR ? [] : [[type, token] as const]))))();

export const yybyText = /* @__PURE__ */ ((): Map<string, number> =>
  new Map(Array.from<readonly [string, number]>(yybyType).slice(1).concat(yytexts)))();

export function yytokenOf(type: string): number {
  const token = yybyType.get(type) ?? yybyText.get(type);
  if (token === undefined) throw new TypeError(`${JSON.stringify(type)} is not a token of this grammar`);
  return token;
}

export function yymatched(yy: YYRun): string {
  return yyslice.call(yy.text, yy.start, yy.end);
}

/** `yylloc` */
export function yymatchedSpan({ start, end }: YYRun): Span {
  return { start, end };
}

/** `return NAME` */
export function yygive(yy: YYRun, token: number, value: unknown): number {
  yy.value = value;
  return token;
}

/** `return yytext` */
export function yygiveText(yy: YYRun, text: string, value: unknown): number {
  return yygive(yy, yybyText.get(text) ?? yyUNMATCHED, value);
}

/** `return` of anything else. */
export function yygiveType<Type extends string | void>(yy: YYRun, type: Type, value: YYValueOf<Type>): number {
  return type === undefined ? yyNONE : yygive(yy, yytokenOf(type), value);
}

export function yydequeue(yy: YYRun): number {
  const [token, value] = yy.queue[yy.dequeued++]!;
  if (yy.dequeued === yy.queue.length) yy.queue.length = yy.dequeued = 0;
  return yygive(yy, token, value);
}

/** `yyless`. An action may rightly match the same text many times, as it closes one block after another. */
export function yyshorten(yy: YYRun, length: number): string {
  if (!(length >= 0 && length <= yy.end - yy.start)) throw new RangeError(`yyless(${length}) is outside yytext`);
  yy.end = yy.start + Math.floor(length);
  yy.stalls = yy.end > yy.stalledAt ? 0 : yy.stalls + 1;
  yy.stalledAt = Math.max(yy.stalledAt, yy.end);
  if (yy.stalls > 10_000) yyfail(yy, `yyless(${length}) makes no progress`, yy);
  return yymatched(yy);
}

/** `YY_START` */
export function yycondition(yy: YYRun): YYCondition {
  return yyconditions[yy.condition] as YYCondition;
}

/** `BEGIN` */
export function yybegin(yy: YYRun, name: string): void {
  const condition = yyconditions.indexOf(name);
  if (condition < 0) throw new TypeError(`${JSON.stringify(name)} is not a start condition`);
  yy.condition = condition;
}

export function yypushCondition(yy: YYRun, name: string): void {
  yy.conditions.push(yy.condition);
  yybegin(yy, name);
}

export function yypopCondition(yy: YYRun): void {
  if (yy.conditions.length === 0) yycomplain(yy, "yy_pop_state() has no start condition to go back to", yy);
  yy.condition = yy.conditions.pop() ?? yy.condition;
}
