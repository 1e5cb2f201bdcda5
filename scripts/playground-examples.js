// The playground's menu: each grammar in examples/ that a page can run by itself.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";

/** In the order of the menu. Any other folder holds a parser. */
const GROUPS = new Map([
  [undefined, { group: "Parsers", view: "parse", files: /\.y$/ }],
  ["conflicts", { group: "A course of conflicts", view: "conflicts", files: /\.y$/ }],
  ["textbook", { group: "Textbook grammars", view: "parse", files: /\.(y|txt)$/ }],
]);
const FIRST = "calc/calc.y";
const NEEDS_MORE = /^\s*(?:import\s+(?!type\b)|%(?:parse-)?param\b)/m;

/** `2-dangling-else.y` is `2. Dangling else`. */
const titleOf = (name) =>
  name
    .replace(/\.\w+$/, "")
    .replace(/^(\d+)-/, "$1. ")
    .replaceAll("-", " ")
    .replace(/[a-z]/, (first) => first.toUpperCase());

export function examplesOf(root) {
  // Titles, inputs and methods. An example with no input here gets one made up.
  const details = JSON.parse(readFileSync(join(root, "src/playground/examples.json"), "utf8"));
  const paths = readdirSync(join(root, "examples"), { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => path.split("/").length === 2 && path !== FIRST)
    .sort();
  return [...GROUPS].flatMap(([wanted, { files, ...common }]) =>
    [FIRST, ...paths].flatMap((path) => {
      const [folder, name] = path.split("/");
      if ((GROUPS.has(folder) ? folder : undefined) !== wanted || !files.test(name)) return [];
      const file = join(root, "examples", path);
      const grammar = readFileSync(file, "utf8");
      if (NEEDS_MORE.test(grammar) || existsSync(file.replace(/\.\w+$/, ".l"))) return [];
      return [{ ...common, name, title: titleOf(name), grammar, ...details[path] }];
    }),
  );
}
