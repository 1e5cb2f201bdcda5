/** Messages send their reader to commands and flags. A reader of the page has its controls instead. */
import type { Problem } from "../../diagnostics/log.js";
import { inlinesOf, plainText, type Block, type Inline } from "../../render/document.js";
import { METHOD_NAMES } from "../../render/views/notation.js";
import { METHODS, TRANSFORMS } from "../project.js";
import type { Remark } from "../protocol.js";

/** In order. Each is a whole phrase, since a flag alone may be a symbol of the reader's grammar. */
const PHRASES: readonly (readonly [string | RegExp, string])[] = [
  [/tsyacc explain(?: --method \w+)?/g, "the Conflicts view"],
  ...METHODS.map((name) => [`--method ${name}`, `the method ${METHOD_NAMES[name]}`] as const),
  ...Object.entries(TRANSFORMS).map(
    ([name, label]) => [`tsyacc transform --${name}`, `“${label}” under Transforms`] as const,
  ),
  ["report, explain and classify read the file", "the other views read the grammar"],
  [/; if (it is there only to be refused), pass -Wno-[\w-]+/g, ", unless $1"],
  [/ +or try report, trace or classify/g, ""],
  [/[,;]\sor raise (?:the limit with )?--max-states/g, ""],
  [/; --format json (?:has them all|or svg gives the tree)/g, ""],
  ["; tsyacc run parses one of any length", ""],
  ["the lexer read this input; with --tokens it is token types instead", ""],
];

/** A clause whose job a button does. */
const POINTER = /\n?tsyacc explain( --all)? [^;\n]*(?:; )?/;

export const reworded = (text: string): string =>
  PHRASES.reduce((text, [phrase, words]) => text.replaceAll(phrase, words), text);

export function adviceOf({ hint = "" }: Problem): Pick<Remark, "hint" | "explainedAs"> {
  const pointer = POINTER.exec(hint);
  return {
    hint: reworded(hint.replace(POINTER, "")) || undefined,
    explainedAs: pointer ? (pointer[1] ? "settled" : "conflict") : undefined,
  };
}

/** A command that has become words is no longer set as code. */
function rewordedInline(inline: Inline): Inline {
  const text = reworded(plainText(inline));
  return text === plainText(inline) ? inline : text;
}

/** Only paragraphs give advice. */
export const rewordedBlock = (block: Block): Block =>
  block.kind === "paragraph" ? { ...block, text: inlinesOf(block.text).map(rewordedInline) } : block;
