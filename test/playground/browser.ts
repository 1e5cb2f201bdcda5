/** The built page, opened from disk in Chromium, and what a reader does with it. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { ROOT, workspace } from "../support/cli.js";
import { hasTools } from "../support/tools.js";

const PROGRAM = process.env.CHROMIUM ?? "chromium";

export const hasChromium = hasTools(PROGRAM);

/** What the command writes when it is given no grammar. */
export const PLAIN_PAGE = pathToFileURL(join(ROOT, "dist/playground.html")).href;

export function launch() {
  const executablePath = execFileSync("sh", ["-c", 'command -v "$0"', PROGRAM], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-background-networking"] });
}

/** The address of a page that `tsyacc playground` has made with these arguments. */
export function madePage(files = {}, ...args) {
  const { tsyacc, path } = workspace(files);
  expect(tsyacc("playground", ...args, "-o", "page.html")).toMatchObject({ status: 0, stderr: "" });
  return pathToFileURL(path("page.html")).href;
}

/** Every test also requires that the page throws nothing and asks for nothing. */
export async function readerOf(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 860 }, ...options });
  const page = await context.newPage();
  const [faults, requests] = [[], []];
  page.on("pageerror", (error) => faults.push(error.stack));
  context.on("request", (request) => /^(file|blob|data):/.test(request.url()) || requests.push(request));
  onTestFinished(async () => {
    await context.close();
    expect([...faults, ...requests.map((request) => request.url())]).toEqual([]);
  });
  const settled = () => page.waitForFunction(() => document.getElementById("work").ariaBusy === "false");
  const thenSettled =
    (act) =>
    async (...args) => {
      await act(...args);
      await settled();
    };
  const typeInto = async (editor, text) => {
    await page.getByRole("textbox", { name: editor }).focus();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
  };
  await page.goto(url);
  await settled();
  return {
    page,
    requests,
    settled,
    typeInto,
    write: thenSettled(typeInto),
    press: thenSettled((name) => page.getByRole("button", { name, exact: true }).first().click()),
    key: thenSettled((key) => page.keyboard.press(key)),
    view: thenSettled((name) => page.getByRole("tab", { name: new RegExp(`^${name}`) }).click()),
    tick: thenSettled((name) => page.getByLabel(name).click()),
    choose: thenSettled((menu, label) => page.selectOption(`#${menu}`, { label })),
    text: async (selector) => (await page.locator(selector).innerText()).replace(/\s+/g, " ").trim(),
    texts: (selector) => page.locator(selector).allTextContents(),
    lines: async (editor) => (await page.locator(`#${editor} .cm-line`).allTextContents()).join("\n"),
  };
}
