// Presenting, embedding, working offline, and working for everyone.

import AxeBuilder from "@axe-core/playwright";
import { drive, expect, PAPER, test, VIEWS } from "./app.js";
import { serveSite } from "./site.js";

test("Present mode, by keys alone", async ({ app, page }) => {
  await app.open();
  const key = (name) => page.keyboard.press(name);
  await key("p");
  await expect(app.editor).toHaveCount(0);
  for (const [name, term] of [
    ["2", "(λx. x x) c"],
    ["PageDown", "c c"],
    ["PageUp", "(λx. x x) c"],
    ["Home", PAPER],
    ["Space", "(λx. x x) c"],
    ["ArrowRight", "c c"],
  ]) {
    await key(name);
    await app.shows(term);
  }
  for (const name of "]]]") await key(name);
  await expect(page.getByTestId("stage-caption")).toContainText("as given");
  await key("PageDown");
  await expect(page.getByTestId("stage-caption")).toContainText("Original step 2 moves ahead");
  for (const [name, content] of [
    ["?", "dl"],
    ["q", "svg"],
  ]) {
    await key(name);
    await expect(page.locator(`dialog ${content}`)).toBeVisible();
    await key("Escape");
    await expect(page.locator("dialog")).toHaveCount(0);
  }
  await key("p");
  await expect(app.editor).toBeVisible();
});

test("an embedded view is bare, and stores nothing", async ({ app, page }) => {
  await app.open(PAPER, { embed: "1", passing: "value" });
  await expect(page.locator("header, nav, .editor")).toHaveCount(0);
  await app.step("a", "(λx. x x) c");
  await page.reload();
  await app.shows(PAPER);
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});

test("the single file works from disk with the network off", async ({ app, page, context }) => {
  await context.setOffline(true);
  const requests = [];
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  const file = new URL("../../dist/lambda-diamond.html", import.meta.url).href;
  await page.goto(file);
  await app.step("a", "(λx. x x) c");
  await expect.poll(app.ink).toBeGreaterThan(2000);
  expect(await page.evaluate(async () => (await document.fonts.load('20px "JetBrains Mono"', "λx")).length)).toBe(2);
  expect([page.workers().length, requests]).toEqual([1, [file]]);
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("the hosted site picks up a new release, and works offline after one visit", { tag: "@sweep" }, async ({
    page,
  }) => {
    let release = "first";
    const site = await serveSite((name, body) =>
      /^(index.html|offline.js)$/.test(name) ? String(body).replace(/<title>|"RELEASE":"/, `$&${release} `) : body,
    );
    const app = drive(page, site.url);
    const cached = () => page.evaluate(async () => navigator.serviceWorker.controller && (await caches.keys()).join());
    await app.open();
    await expect.poll(cached).toMatch(/first/);
    release = "second";
    await page.reload();
    await expect(page).toHaveTitle(/^second/);
    await expect.poll(cached).toMatch(/second/);
    // The cache has its name before it has its files.
    const isUpdating = () =>
      page.evaluate(async () => {
        const { installing, waiting, active } = await navigator.serviceWorker.ready;
        return installing !== null || waiting !== null || active.state !== "activated";
      });
    await expect.poll(isUpdating).toBe(false);
    site.close();
    await app.open("I offline");
    await expect(page).toHaveTitle(/^second/);
    await app.step("", "offline");
    await app.press("Standardize");
    await app.press("its proof");
    await expect(page.getByTestId("proof-words")).toContainText("standard");
  });
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no violation in the ${colorScheme} theme`, { tag: "@sweep" }, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const check = async (where) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${where}: ${id}: ${html}`))).toEqual([]);
    };
    for (const view of VIEWS) {
      await app.open("(λx. x x) (I a) (I b) (I c) (I Y) (λxy.xy)", { view });
      await app.current.locator('[data-path="ffa"]').click();
      await app.toggleText();
      for (const summary of await page.locator("summary").all()) await summary.click();
      await check(view);
    }
    for (const menu of ["Examples", "Share and save", "Options", "Picture"]) {
      await app.press(menu);
      await check(menu);
      await page.keyboard.press("Escape");
    }
    await app.menu("Examples", "Tiling two branches");
    await expect(page.getByRole("slider")).toBeVisible();
    await check("tiling");
    await app.openFile("lambda-diamond lesson 1\n# Title\n## Page\n@exercise cdev\n@term I a\nText with `x`.");
    await page.getByRole("region", { name: "Exercise" }).getByRole("button", { name: "Check" }).click();
    await expect(page.getByTestId("marking")).toContainText("Not yet");
    await check("exercise");
    await app.press("Leave");
    await app.press("Present");
    await check("present");
    await page.keyboard.press("?");
    await check("keys");
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 });

  test("the header has the name and the settings on one line, and the menus on the next", async ({ app, page }) => {
    await app.open(PAPER);
    const lineOf = async (part) => {
      const { y, height } = await part.boundingBox();
      return Math.round(y + height / 2);
    };
    const name = await lineOf(page.getByRole("heading", { level: 1 }));
    expect(await lineOf(app.button("Present"))).toBeCloseTo(name, -1);
    expect(await lineOf(app.button("Options"))).toBe(await lineOf(app.button("Lessons")));
  });

  test("every view fits, and takes taps", { tag: "@sweep" }, async ({ app, page }) => {
    for (const view of VIEWS) {
      await app.open(PAPER, { view });
      const redex = app.current.locator('[data-path="a"]');
      await redex.tap();
      if (view === "develop" || view === "church-rosser") await expect(redex).toHaveAttribute("aria-pressed", "true");
      else await app.shows("(λx. x x) c");
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      expect(await app.canvas.evaluate((canvas) => canvas.width / canvas.clientWidth)).toBe(2);
    }
  });

  test("a pinch zooms the picture, and a tap picks a node", async ({ app, page, context }) => {
    await app.open();
    await app.canvas.tap(await app.where(4));
    await app.shows("(λx. x x) c");
    await app.canvas.scrollIntoViewIfNeeded();
    const height = async () => (await app.where(2)).position.y - (await app.where(0)).position.y;
    const [before, box, client] = [await height(), await app.canvas.boundingBox(), await context.newCDPSession(page)];
    const fingers = (apart) => [-1, 1].map((side, id) => ({ id, x: 195 + side * apart, y: box.y + 60 }));
    await client.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(30) });
    await client.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(90) });
    await client.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(height).toBeGreaterThan(2 * before);
  });
});

test("in Present mode, a menu takes Escape and gives Space back", async ({ app, page }) => {
  await app.open();
  await app.press("Present");
  await app.press("Examples");
  await page.keyboard.press("Escape");
  await expect(page.locator(":popover-open")).toHaveCount(0);
  await expect(app.button("End")).toBeVisible();
  await app.menu("Examples", "A binder must be renamed");
  await app.shows("(λx y. x y) y");
  await page.keyboard.press("Space");
  await app.shows("λy'. y y'");
});
