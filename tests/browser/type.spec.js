// How terms are set, and how quiet the page is.

import { expect, PAPER, test } from "./app.js";

test("the first screen has at most 20 controls", async ({ app, page }) => {
  await app.open();
  await expect(app.editor).toBeVisible();
  const controls = "button:not([data-path]), select, input, summary, a[href], hr[tabindex], [contenteditable]";
  expect(await page.locator(controls).filter({ visible: true }).count()).toBeLessThanOrEqual(20);
});

test("a line breaks only when it is full, in either face, and copied text reads back", async ({ app, page }) => {
  const term = `:const one\nλx_1 y' M. ${"one (x_1 y') (WWW_1 M fff_1) ".repeat(8).trim()}`;
  await app.open(term);
  const lineCounts = [];
  for (const face of ["book", "typewriter"]) {
    await app.set("Options", (menu) => menu.getByRole("button", { name: face }).click());
    await page.evaluate(() => document.fonts.ready);
    const fills = await app.current.evaluate((element) =>
      [...element.querySelectorAll(":scope > div")].map((line) => {
        const [last, box] = [line.lastElementChild.getClientRects(), line.getBoundingClientRect()];
        const isWrapped = box.height > 1.5 * Number.parseFloat(getComputedStyle(line).lineHeight);
        return isWrapped ? 2 : (last[0].right - box.left) / box.width;
      }),
    );
    expect(Math.max(...fills)).toBeLessThan(1.03);
    expect(Math.min(...fills.slice(1, -1))).toBeGreaterThan(0.5);
    expect((await app.current.innerText()).replace(/\s+/g, " ")).toBe(term.split("\n")[1]);
    lineCounts.push(fills.length);
  }
  expect(lineCounts[0]).toBeLessThan(lineCounts[1]);
});

test("the lines of a term are evenly spaced, whether or not they hold a redex", async ({ app, page }) => {
  const words = " alpha beta gamma delta".repeat(6);
  for (const redexes of [2, 8]) {
    await app.open(`f${" ((λx. x) a)".repeat(redexes)}${words}`);
    await page.evaluate(() => document.fonts.ready);
    const lines = await app.current.locator(":scope > div").evaluateAll((all) => all.map((it) => it.offsetHeight));
    expect(lines.length).toBeGreaterThan(3);
    expect(Math.max(...lines) - Math.min(...lines)).toBeLessThanOrEqual(1);
  }
});

test("Copy as LaTeX gives the diagram of a theorem", async ({ app }) => {
  for (const view of ["develop", "church-rosser"]) {
    await app.open(PAPER, { view });
    await app.menu("Share and save", "Copy as LaTeX");
    await expect.poll(app.clipboard).toMatch(/\\begin\{tikzpicture\}.*\(n3\).*provided/s);
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a held finger points at a redex, and a tap takes the step", async ({ app, page }) => {
    await app.open();
    const redex = app.current.locator('[data-path="a"]');
    const { x, y, height } = await redex.boundingBox();
    const screen = await page.context().newCDPSession(page);
    await screen.send("Input.dispatchTouchEvent", {
      type: "touchStart",
      touchPoints: [{ x: x + 3, y: y + height / 2 }],
    });
    await page.waitForTimeout(600);
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(() => app.lit("redex")).toEqual(["(λy. y) c"]);
    await app.shows(PAPER);
    await redex.tap();
    await app.shows("(λx. x x) c");
  });

  test("the editor has keys for the arrows", async ({ app, page }) => {
    await app.open();
    await app.type("I a");
    await app.press("Type →");
    await page.keyboard.insertText("a");
    await expect(app.editor).toHaveText("I a → a");
  });
});
