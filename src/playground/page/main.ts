/** The page. It draws and listens; the engine's worker analyses, and the runner's runs the grammar's code. */
import { EXAMPLES } from "playground:built";
import { projectOf } from "../project.js";
import { byId } from "./dom.js";
import { addFrame } from "./frame.js";
import { Keeping } from "./keeping.js";
import { addMenus } from "./menus.js";
import { Session } from "./session.js";

addFrame();

// The command gives a grammar, an input and a method, or any of them.
const given = JSON.parse(byId("project").textContent);
const own = projectOf(given);
const session = new Session(own ?? { ...EXAMPLES[0]!, ...given }, () => {
  updateMenus();
  keeping.edited();
});
const updateMenus = addMenus(session, own);
const keeping = new Keeping(session);

updateMenus();
keeping.restore();
