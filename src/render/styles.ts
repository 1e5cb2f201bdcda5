/** The look of HTML and SVG. A page that embeds them can set the colours, and adds the class `lit` to light a part up. */

const LIGHT = `--ink: #1c2128; --faint: #59636e; --paper: #fff; --shade: #f3f5f7; --rule: #d0d7de; --accent: #0b5cad;
  --bad: #b3261e; --bad-fill: #fde7e5; --settled-fill: #fff3cd; --good: #17692f; --good-fill: #e1f5e5; --lit: #cfe6ff;`;

const DARK = `--ink: #e6edf3; --faint: #9ba7b4; --paper: #12161c; --shade: #1c232c; --rule: #39424e; --accent: #79b8ff;
  --bad: #ff9a90; --bad-fill: #47201e; --settled-fill: #40350f; --good: #7ee09a; --good-fill: #173a22; --lit: #17426f;`;

const MONOSPACE = `ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace`;

export const COLOURS = `:root { color-scheme: light dark; ${LIGHT} }
@media (prefers-color-scheme: dark) { :root { ${DARK} } }`;

const DRAWING = `.drawing text { font-family: ${MONOSPACE}; fill: var(--ink); white-space: pre; dominant-baseline: central; }
.drawing .title { font-weight: bold; }
.drawing .label, .drawing .leaf text { fill: var(--accent); font-weight: bold; }
.drawing .label { stroke: var(--paper); stroke-width: 7; stroke-linejoin: round; paint-order: stroke; }
.drawing path { fill: none; stroke: var(--faint); }
.drawing polygon { fill: var(--faint); }
.drawing rect, .drawing ellipse { fill: var(--shade); stroke: var(--faint); }
.drawing .leaf rect, .drawing .branch rect { fill: none; stroke: none; }
.drawing .conflict rect, .drawing .conflict ellipse { fill: var(--bad-fill); stroke: var(--bad); stroke-width: 2; }
.drawing .conflict path { stroke: var(--bad); stroke-width: 2; }
.drawing .conflict polygon, .drawing .conflict .title, .drawing .leaf.conflict text { fill: var(--bad); }
.drawing .lit rect, .drawing .lit ellipse { fill: var(--lit); stroke: var(--accent); stroke-width: 3; }`;

/** With no variables, which many programs that read SVG files lack. */
export const PICTURE_STYLES = DRAWING.replace(
  /var\((--[\w-]+)\)/g,
  (_, name: string) => new RegExp(`${name}: (#\\w+)`).exec(LIGHT)![1]!,
);

/** For the blocks of a document, within an element of the class `document`. */
export const DOCUMENT_STYLES = `.document { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); }
.document h1 { font-size: 1.6em; margin: 0 0 0.5em; }
.document h2 { font-size: 1.2em; margin: 1.6em 0 0.6em; padding-bottom: 0.2em; border-bottom: 1px solid var(--rule); }
.document h3 { font-size: 1em; margin: 1.4em 0 0.5em; }
.document p, .document li { max-width: 80ch; }
.document code { font-family: ${MONOSPACE}; font-size: 0.92em; white-space: pre-wrap; font-variant-ligatures: none; }
.document p code, .document li code { background: var(--shade); border-radius: 3px; padding: 0 0.2em; }
.document pre { background: var(--shade); border-radius: 6px; padding: 0.7em 1em; overflow-x: auto; }
.document pre code { white-space: pre; }
.document .scrolls { overflow-x: auto; margin: 0.8em 0; }
.document table { border-collapse: collapse; }
.document th, .document td { padding: 0.15em 0.7em; text-align: left; vertical-align: baseline; white-space: nowrap; }
.document td code, .document th code { white-space: pre; }
.document td.wraps { white-space: normal; }
.document td.wraps code { white-space: pre-wrap; }
.document .right { text-align: right; }
.document .center { text-align: center; }
.document thead th { border-bottom: 2px solid var(--rule); }
.document thead + tbody td { border-bottom: 1px solid var(--rule); }
.document .grid th, .document .grid td { border: 1px solid var(--rule); min-width: 1.6em; }
.document .grid th { background: var(--shade); }
.document .grid .opens { border-left: 2px solid var(--faint); }
.document td.conflict { background: var(--bad-fill); color: var(--bad); font-weight: bold; }
.document td.settled { background: var(--settled-fill); }
.document td.success { background: var(--good-fill); color: var(--good); font-weight: bold; }
.document .cards { display: flex; flex-wrap: wrap; gap: 0.8em; align-items: flex-start; }
.document .card { border: 1px solid var(--rule); border-radius: 6px; min-width: 11em; max-width: 100%; overflow: hidden; }
.document .card > * { padding: 0.25em 0.8em; }
.document .card header { border-bottom: 1px solid var(--rule); }
.document .card small, .document .card .notes { color: var(--faint); font-size: 0.88em; }
.document .card .derived { background: var(--shade); }
.document .card .notes { border-top: 1px solid var(--rule); }
.document .card.conflict { border: 2px solid var(--bad); }
.document .card.conflict header, .document .card.conflict small { background: var(--bad-fill); color: var(--bad); }
.document td.lit, .document th.lit, .document .card.lit { background: var(--lit); outline: 2px solid var(--accent); outline-offset: -2px; }
.document .figures { display: flex; flex-wrap: wrap; gap: 1em 3em; }
.document figure { margin: 1em 0; max-width: 100%; overflow-x: auto; }
.document figure svg { max-width: 100%; height: auto; }
.document figcaption { color: var(--faint); margin-bottom: 0.4em; }
${DRAWING}`;
