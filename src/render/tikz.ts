/** A drawing as a TikZ picture. */
import { arrowhead, boxLayout, FONT, type Drawing, type Point, type Shape, type Stroke } from "./drawing.js";
import { latexCode } from "./latex-text.js";

/** Points to a pixel, so that a character of the drawing is one of the 10-point typewriter font. */
const SCALE = Number((5.25 / FONT.width).toFixed(3));
/** TeX has no length above 16,383 points. */
const LARGEST = 8000 / SCALE;

const at = (point: Point): string => `(${point.map((length) => length.toFixed(1)).join()})`;

const label = (point: Point, text: string, options = ""): string =>
  `\\node${options && `[${options}]`} at ${at(point)} {\\strut ${latexCode(text)}};`;

function outline({ form, centre: [x, y], width, height, mark }: Shape, inset: number): string {
  const [across, down] = [width / 2 - inset, height / 2 - inset];
  const look = mark === "conflict" ? "red!70!black, thick, fill=red!8" : "black!60";
  return form === "round"
    ? `\\draw[${look}] ${at([x, y])} ellipse (${across} and ${down});`
    : `\\draw[${look}, rounded corners=3pt] ${at([x - across, y - down])} rectangle ${at([x + across, y + down])};`;
}

function shapeLines(shape: Shape): string[] {
  const { form, centre, title, lines, doubled, mark } = shape;
  if (form === "leaf" || form === "branch") return [label(centre, title, mark ? "red!70!black" : "")];
  const outlines = [outline(shape, 0), ...(doubled ? [outline(shape, 3)] : [])];
  if (form === "round") return [...outlines, label(centre, title)];
  const { left, rule, rows } = boxLayout(shape);
  const texts = [title, ...lines].map((line, i) => label([left, rows[i]!], line, "anchor=west"));
  return [...outlines, `\\draw[black!40] ${at([left, rule])} -- ${at([2 * centre[0] - left, rule])};`, ...texts];
}

function strokeLines(stroke: Stroke): string[] {
  const { points, tip, mark } = stroke;
  const look = mark === "conflict" ? "[red!70!black, thick]" : "";
  const joints = points.length === 2 ? [" -- "] : [" .. controls ", " and ", " .. "];
  const path = points.map((point, i) => (i === 0 ? "" : joints[(i - 1) % 3]) + at(point)).join("");
  return [
    `\\draw${look} ${path};`,
    ...(tip ? [`\\fill${look} ${arrowhead(stroke).map(at).join(" -- ")} -- cycle;`] : []),
  ];
}

/** Gives nothing for a drawing that TeX cannot hold. */
export function tikzOf({ width, height, shapes, strokes, labels }: Drawing): string | undefined {
  if (Math.max(width, height) > LARGEST) return undefined;
  return [
    `\\begin{tikzpicture}[x=${SCALE}pt, y=-${SCALE}pt, font=\\ttfamily, inner sep=0pt, baseline=(current bounding box.north)]`,
    ...strokes.flatMap(strokeLines),
    ...shapes.flatMap(shapeLines),
    ...labels.map(({ text, centre }) => label(centre, text, "fill=white")),
    "\\end{tikzpicture}",
  ].join("\n");
}
