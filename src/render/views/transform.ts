/** What `tsyacc transform` shows. */
import type { Transformed, TransformName } from "../../textbook/transform/index.js";
import { definitionsText } from "../../textbook/transform/notation.js";
import { codeBlock, heading, paragraph, type Block, type Document } from "../document.js";
import { renderText } from "../text.js";

const TITLES: Record<TransformName, [title: string, nothingToDo: string]> = {
  "remove-left-recursion": ["Removing left recursion", "There is no left recursion."],
  "left-factor": ["Left factoring", "No two alternatives begin with the same symbol."],
  "remove-epsilon": ["Removing ε-rules", "There is no ε-rule to remove."],
  "remove-useless": ["Removing useless symbols", "Every symbol is useful."],
  "to-operator": [
    "Making an operator grammar",
    "There is no ε-rule to remove, and no two nonterminals are side by side.",
  ],
};

function working({ stages }: Transformed): Block[] {
  return stages.flatMap(({ name, steps }) => [
    heading(2, TITLES[name][0]),
    ...(steps.length === 0 ? [paragraph(TITLES[name][1])] : []),
    ...steps.flatMap(({ what, result }) => {
      const kept = result.filter(({ bodies }) => bodies.length > 0);
      return [paragraph(what), ...(kept.length > 0 ? [codeBlock(definitionsText(kept))] : [])];
    }),
  ]);
}

const remarksOn = ({ stages, remarks }: Transformed, steps: boolean): Block[] =>
  [...stages.filter((stage) => !steps && stage.steps.length === 0).map(({ name }) => TITLES[name][1]), ...remarks].map(
    (text) => paragraph(text),
  );

export function transformDocument(result: Transformed, steps: boolean): Document {
  const title = "Transformed grammar";
  const before = steps ? [...working(result), heading(2, "Result")] : [];
  return { title, blocks: [heading(1, title), ...before, ...remarksOn(result, steps), codeBlock(result.text)] };
}

/** All but the grammar is in comments, so that the whole can be read back. */
export function transformText(result: Transformed, steps: boolean): string {
  const blocks = [...(steps ? working(result) : []), ...remarksOn(result, steps)];
  if (blocks.length === 0) return result.text;
  const lines = renderText({ title: "", blocks }).trimEnd().split("\n");
  return `${lines.map((line) => `// ${line}`.trimEnd()).join("\n")}\n\n${result.text}`;
}

export function transformJson({ starts, definitions, stages }: Transformed, steps: boolean): object {
  const rulesOf = (some: Transformed["definitions"]): object[] =>
    some.flatMap(({ lhs, bodies }) => bodies.map((rhs) => ({ lhs, rhs })));
  const all = stages.flatMap(({ name, steps }) => steps.map(({ what, result }) => ({ transform: name, what, result })));
  return {
    start: starts[0],
    rules: rulesOf(definitions),
    steps: steps ? all.map(({ result, ...step }) => ({ ...step, rules: rulesOf(result) })) : undefined,
  };
}
