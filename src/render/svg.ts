/** A drawing as SVG. */
import { arrowhead, boxLayout, FONT, type Drawing, type Point, type Shape, type Stroke } from "./drawing.js";
import { attributesOf, escapeMarkup } from "./markup.js";
import { PICTURE_STYLES } from "./styles.js";

/** A page may shrink a picture this far before it scrolls. */
const SMALLEST = 0.7;

const rounded = (length: number): number => Math.round(length * 10) / 10;

const pointsText = (points: readonly Point[]): string => points.map((point) => point.map(rounded).join()).join(" ");

const text = ([x, y]: Point, content: string, attributes = ""): string =>
  `<text x="${rounded(x)}" y="${rounded(y)}"${attributes}>${escapeMarkup(content)}</text>`;

const CENTRED = ` text-anchor="middle"`;

function outline({ form, centre: [x, y], width, height }: Shape, inset: number): string {
  const [across, down] = [width / 2 - inset, height / 2 - inset];
  return form === "round"
    ? `<ellipse cx="${rounded(x)}" cy="${rounded(y)}" rx="${across}" ry="${down}"/>`
    : `<rect x="${rounded(x - across)}" y="${rounded(y - down)}" width="${2 * across}" height="${2 * down}" rx="${6 - inset}"/>`;
}

function boxText(shape: Shape): string[] {
  const { left, rule, rows } = boxLayout(shape);
  return [
    text([left, rows[0]!], shape.title, ` class="title"`),
    `<path d="M${pointsText([[left, rule]])} H${rounded(2 * shape.centre[0] - left)}"/>`,
    ...shape.lines.map((line, i) => text([left, rows[i + 1]!], line)),
  ];
}

function shapeSvg(shape: Shape): string {
  const content = shape.form === "box" ? boxText(shape) : [text(shape.centre, shape.title, CENTRED)];
  return `<g${attributesOf(shape, shape.form)}>${outline(shape, 0)}${shape.doubled ? outline(shape, 3) : ""}${content.join("")}</g>`;
}

function strokeSvg(stroke: Stroke): string {
  const { points, tip } = stroke;
  const path = `<path d="M${pointsText(points.slice(0, 1))} ${points.length > 2 ? "C" : "L"}${pointsText(points.slice(1))}"/>`;
  return tip ? `<g${attributesOf(stroke)}>${path}<polygon points="${pointsText(arrowhead(stroke))}"/></g>` : path;
}

/** A file of its own has its styles and a white ground; within a page, it takes those of `DOCUMENT_STYLES`. */
export function svgOf({ title, shapes, strokes, labels, ...size }: Drawing, standalone = false): string {
  const [width, height] = [Math.ceil(size.width), Math.ceil(size.height)];
  const frame = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-size="${FONT.size}"`;
  return [
    `<svg${standalone ? ` xmlns="http://www.w3.org/2000/svg"` : ` style="min-width: ${Math.ceil(width * SMALLEST)}px"`} class="drawing" role="img" ${frame}>`,
    `<title>${escapeMarkup(title)}</title>`,
    ...(standalone
      ? [`<style>\n${PICTURE_STYLES}\n</style>`, `<rect width="100%" height="100%" style="fill: #fff; stroke: none"/>`]
      : []),
    ...strokes.map(strokeSvg),
    ...shapes.map(shapeSvg),
    ...labels.map((label) => text(label.centre, label.text, ` class="label"${CENTRED}`)),
    "</svg>",
  ].join("\n");
}
