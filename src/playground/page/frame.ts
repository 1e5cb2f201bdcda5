/** What surrounds the work: the theme, the divider and the help. */
import { COLOURS, DOCUMENT_STYLES } from "../../render/styles.js";
import { byId, element } from "./dom.js";

const DARK = "(prefers-color-scheme: dark)";
const SPLIT = { least: 20, most: 70, step: 5 } as const;

/** A projector may want light where the system is dark. The styles ask the system, so their question is changed. */
function addTheme(): void {
  const rules = [...document.styleSheets]
    .flatMap((sheet) => (sheet.href ? [] : [...sheet.cssRules]))
    .filter((rule): rule is CSSMediaRule => rule instanceof CSSMediaRule && rule.conditionText === DARK);
  const [system, toggle] = [matchMedia(DARK), byId("theme")];
  let isDark = system.matches;
  const use = (dark: boolean): void => {
    isDark = dark;
    for (const { media } of rules) media.mediaText = dark ? "all" : "not all";
    document.documentElement.style.colorScheme = dark ? "dark" : "light";
    toggle.textContent = dark ? "Light" : "Dark";
    toggle.ariaLabel = `${toggle.textContent} theme`;
  };
  toggle.onclick = () => use(!isDark);
  system.onchange = () => use(system.matches);
  use(isDark);
}

function addDivider(): void {
  const [divider, work] = [byId("divider"), byId("work")];
  const moveTo = (percent: number): void => {
    const kept = Math.round(Math.max(SPLIT.least, Math.min(percent, SPLIT.most)));
    divider.ariaValueNow = String(kept);
    work.style.setProperty("--split", `${kept}%`);
  };
  divider.onkeydown = ({ key }) => {
    const change = { ArrowLeft: -SPLIT.step, ArrowRight: SPLIT.step }[key];
    if (change) moveTo(Number(divider.ariaValueNow) + change);
  };
  divider.onpointerdown = (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  };
  divider.onpointermove = ({ pointerId, clientX }) => {
    if (divider.hasPointerCapture(pointerId)) moveTo((100 * clientX) / work.clientWidth);
  };
}

export function addFrame(): void {
  // First, so that the page's own styles can adjust those of the documents.
  document.head.prepend(element("style", {}, `${COLOURS}\n${DOCUMENT_STYLES}`));
  addTheme();
  addDivider();
  byId("help").onclick = () => byId<HTMLDialogElement>("manual").showModal();
}
