/** The page. It draws and listens; the engine's worker analyses, and the runner's runs the grammar's code. */
import { EXAMPLES } from "playground:built";
import { projectOf } from "../project.js";
import { byId } from "./dom.js";
import { Draft } from "./draft.js";
import { addFrame } from "./frame.js";
import { Links } from "./links.js";
import { addMenus } from "./menus.js";
import { Session } from "./session.js";

addFrame();

// The command gives a grammar, an input and a method, or any of them.
const given = byId("project").textContent;
const own = projectOf(JSON.parse(given));
const session = new Session(own ?? { ...EXAMPLES[0]!, ...JSON.parse(given) }, () => {
  updateMenus();
  draft.edited();
  links.edited();
});
const updateMenus = addMenus(session, own);
const draft = new Draft(session, given);
const links = new Links(session);

updateMenus();
// A link goes over the draft, which undo then brings back.
draft.restore();
links.open();
