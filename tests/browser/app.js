// The page as a user handles it. Any uncaught error, or breach of the content security policy, fails the test.

import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { serveSite } from "./site.js";

export { expect };
export const PAPER = "(λx. x x) ((λy. y) c)";
export const VIEWS = ["reduce", "develop", "church-rosser", "standardize", "meaning", "hoas"];

/** A file as an earlier release stored it. */
export const sample = (name) => readFileSync(new URL(`../formats/${name}`, import.meta.url), "utf8");

export function drive(page, url) {
  const app = {
    page,
    url,
    current: page.getByTestId("current-term"),
    editor: page.locator(".editor .cm-content"),
    canvas: page.locator("canvas"),
    status: page.getByTestId("status"),
    message: page.getByTestId("message"),
    facts: page.getByTestId("graph-facts"),
    verdict: page.locator(".verdict"),
    button: (name) => page.getByRole("button", { name, exact: typeof name === "string" }),
    press: (name) => app.button(name).click(),
    /** Three of the views are under More. */
    async view(title) {
      const tabs = page.locator(".tabs");
      if (["Types", "Meaning", "Binding"].includes(title)) await tabs.getByRole("button", { name: "More" }).click();
      await tabs.getByRole("button", { name: title, exact: true }).last().click();
    },
    shows: (term) => expect(app.current).toHaveAttribute("data-term", term),
    painted: () => expect(app.canvas).not.toHaveAttribute("aria-label", "No picture"),
    lit: (part) =>
      page.evaluate(
        (name) =>
          [...(CSS.highlights.get(name) ?? [])].map((part) => {
            const range = new Range();
            range.setStart(part.startContainer, part.startOffset);
            range.setEnd(part.endContainer, part.endOffset);
            return String(range);
          }),
        part,
      ),
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),

    /** Waits until no answer is on its way, and a few frames have brought no new question. */
    settled: () =>
      page.evaluate(async () => {
        for (let quiet = 0; quiet < 4; quiet = document.querySelector("[data-busy]") ? 0 : quiet + 1)
          await new Promise(requestAnimationFrame);
      }),

    async open(term, more = {}) {
      await page.goto(term === undefined ? url : `${url}?${new URLSearchParams({ term, ...more })}`);
      await app.painted();
    },
    async menu(name, item) {
      await app.press(name);
      await page.locator(".menu:popover-open").getByText(item).click();
    },
    /** Chooses a setting, which leaves its menu open. */
    async set(name, choose) {
      await app.press(name);
      await choose(page.locator(".menu:popover-open"));
      await page.keyboard.press("Escape");
    },
    choosePicture: (name) => app.set("Picture", (menu) => menu.getByRole("button", { name, exact: true }).click()),
    toggleText: () => app.set("Picture", (menu) => menu.getByLabel("The picture as text").click()),
    pass: (passing) => page.getByLabel("Calculus").selectOption(passing),
    export: (item) => app.downloaded(() => app.menu("Share and save", item)),
    async step(path, result) {
      await app.current.locator(`[data-path="${path}"]`).click();
      await app.shows(result);
    },
    async type(text) {
      await app.editor.click();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    async openFile(content) {
      const chooser = page.waitForEvent("filechooser");
      await app.menu("Share and save", "Open a file…");
      await (await chooser).setFiles({ name: "file.txt", mimeType: "text/plain", buffer: Buffer.from(content) });
    },
    /** Opens the teacher's desk with some files, given by name. */
    async mark(files) {
      const chooser = page.waitForEvent("filechooser");
      await app.menu("Lessons", "Mark a sheet");
      const asFile = ([name, content]) => ({ name, buffer: Buffer.from(content), mimeType: "text/plain" });
      await (await chooser).setFiles(Object.entries(files).map(asFile));
      await app.press("Mark");
    },
    async downloaded(action) {
      const [download] = await Promise.all([page.waitForEvent("download"), action()]);
      return readFile(await download.path());
    },
    async share() {
      await app.menu("Share and save", "Copy a link");
      await expect(app.message).toContainText("The link is copied");
      return app.clipboard();
    },
    /** Node n is item 2n of a picture, and link n is item 2n + 1. */
    async where(item) {
      await app.settled();
      const [x, y] = await app.canvas.evaluate((canvas, it) => [...canvas.positionOf(it)].map(Math.round), item);
      return { position: { x, y } };
    },
    /** The item of the part of the picture whose text equivalent matches. */
    async item(text) {
      await app.toggleText();
      const item = await page.locator(".spots").getByRole("button", { name: text }).getAttribute("data-item");
      await app.toggleText();
      return Number(item);
    },
    clickItem: async (text) => app.canvas.click(await app.where(await app.item(text))),
    /** How many pixels of the canvas differ from its corner. */
    ink: () =>
      app.canvas.evaluate((canvas) => {
        const pixels = new Uint32Array(
          canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
        );
        return pixels.filter((pixel) => pixel !== pixels[0]).length;
      }),
  };
  return app;
}

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await serveSite();
      await use(site.url);
      site.close();
    },
    { scope: "worker" },
  ],
  app: async ({ page, site }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (line) => /Content.Security.Policy/i.test(line.text()) && errors.push(line.text()));
    await use(drive(page, site));
    expect(errors).toEqual([]);
  },
});
