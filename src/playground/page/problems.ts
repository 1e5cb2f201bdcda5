/** The list under the grammar. */
import { counted } from "../../diagnostics/words.js";
import type { Checked, Remark } from "../protocol.js";
import { button, byId, element } from "./dom.js";
import { select, underline, type Editors } from "./editors.js";

const LABELS = { error: "Error", warning: "Warning", note: "Note" } as const;

export function showProblems(
  { problems, more, facts }: Checked,
  editors: Editors,
  explain: (settled: boolean) => void,
): void {
  const itemOf = (remark: Remark): HTMLElement => {
    const { severity, line, message, hint, explainedAs } = remark;
    return element(
      "li",
      { className: severity },
      button(`${LABELS[severity]}, line ${line}`, () => select(editors.grammar, remark), "link place"),
      `: ${message} `,
      explainedAs ? button("Explain", () => explain(explainedAs === "settled"), "link") : "",
      hint ? element("small", {}, hint) : "",
    );
  };
  const rest = more > 0 ? [element("li", {}, `And ${counted(more, "more problem")}.`)] : [];
  byId("problems").replaceChildren(...problems.map(itemOf), ...rest);
  underline(editors.grammar, problems);
  // The list takes its room from the editor, and may have covered the line being typed.
  if (editors.grammar.hasFocus) editors.grammar.dispatch({ scrollIntoView: true });
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const summary = byId("summary");
  summary.textContent = facts?.summary ?? (errors > 0 ? counted(errors, "error") : "not analysed");
  summary.className = !facts || facts.conflicts > 0 ? "bad" : "";
}
