// Ordinary actions and accidents that must lose nothing.

import { readFileSync } from "node:fs";
import { drive, expect, test } from "./app.js";

const FACT = "fact = Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n))))\nfact 8";
const sample = (name) => readFileSync(new URL(`../formats/${name}`, import.meta.url), "utf8");
const shelf = (page) =>
  page.evaluate(() =>
    Object.entries(localStorage).flatMap(([key, text]) => (key.includes(":work:") ? JSON.parse(text) : [])),
  );
const stepCounts = async (page) => (await shelf(page)).map(({ steps = [] }) => steps.length).sort();

/** Leaves a run of many millions of steps under way. */
async function runFact(app) {
  await app.open(FACT.replace("fact 8", "fact 11"));
  await app.press("Step");
  await expect(app.page.locator(".past")).toHaveCount(1);
  await app.press("Run");
  await app.press("Continue for 1,000,000 steps");
  await app.press("Continue for 100,000,000 steps");
  await expect(app.page.getByTestId("progress")).toContainText(/\d{2},\d{3},\d{3} steps/, { timeout: 60_000 });
}

test("Stop during a replay keeps every step, and the text shows meanwhile", { tag: "@sweep" }, async ({
  app,
  page,
}) => {
  await runFact(app);
  await app.press("Stop");
  await expect.poll(() => stepCounts(page)).toEqual([4]);
  const before = await shelf(page);
  await page.reload();
  await expect(page.getByTestId("progress")).toContainText("Replaying");
  await expect(app.editor).toContainText("fact 11");
  await app.press("Stop");
  await expect(page.locator(".stopped").first()).toContainText("Your work is kept");
  await expect(page.getByTestId("progress")).toBeHidden();
  await page.reload();
  await expect(page.locator(".past")).toHaveCount(4, { timeout: 60_000 });
  expect(await shelf(page)).toEqual(before);
});

test("Clear during a run ends the run, and stores no step without a parent", { tag: "@sweep" }, async ({
  app,
  page,
}) => {
  await runFact(app);
  await app.press("Clear the history");
  await expect(page.getByTestId("progress")).toBeHidden();
  await page.reload();
  await expect(app.current).toHaveText("fact 11");
  await expect(app.message).toBeHidden();
  expect((await stepCounts(page)).filter(Boolean)).toEqual([3]);
});

for (const [name, steps] of [
  ["work-1-lost-steps.json", 0],
  ["work-1-lost-parent.json", 1],
]) {
  test(`${name} opens with its text and its valid steps, from the tab's record`, async ({ app, page }) => {
    await app.open();
    await page.evaluate((work) => {
      sessionStorage.setItem("lambda-diamond:tab", JSON.stringify({ work }));
    }, sample(name));
    await page.reload();
    await expect(app.message).toContainText("damaged");
    await expect(app.editor).toContainText("fact 8");
    const saved = JSON.parse(await app.downloaded(() => app.menu("Share and save", "Save the work")));
    expect([saved.document, saved.steps?.length ?? 0]).toEqual([FACT, steps]);
  });
}

test("definitions that are typed over are kept once, and small edits add no copies", async ({ app, page }) => {
  await app.open();
  await app.type("twice = λf x. f (f x)\nthrice = λf x. f (f (f x))\ntwice thrice");
  await page.keyboard.type(" g y", { delay: 120 });
  await app.type("something else");
  await app.shows("something else");
  await page.keyboard.type(" again", { delay: 120 });
  await page.reload();
  await app.press("Share and save");
  await expect(page.locator(".kept .item")).toHaveText([/something else again/, /twice thrice g y/]);
});

test("Back and Forward between two links show each one's work", async ({ app, page }) => {
  await app.open("I one");
  await app.step("", "one");
  await app.open("I two");
  await app.step("", "two");
  await page.goBack();
  await app.shows("one");
  await page.goForward();
  await app.shows("two");
});

function blockStorage() {
  const get = () => {
    throw new DOMException("", "SecurityError");
  };
  for (const area of ["localStorage", "sessionStorage"]) Object.defineProperty(window, area, { get });
}

test("with storage blocked, a reload keeps the linked term and its steps", async ({ app, page }) => {
  await page.addInitScript(blockStorage);
  await app.open("I linked");
  await page.reload();
  await app.step("", "linked");
  await page.reload();
  await app.shows("linked");
});

test.describe("on a slow network", () => {
  for (const storage of ["working", "blocked"]) {
    test(`a reload just after the first step keeps it, with storage ${storage}`, async ({ app, page }) => {
      if (storage === "blocked") await page.addInitScript(blockStorage);
      await app.open("I linked");
      // The page's delay before keeping runs out while the reload waits.
      await page.route(page.url(), (route) => setTimeout(() => route.continue(), 1000));
      const reloaded = page.waitForEvent("load");
      await app.current.evaluate((term) => {
        new MutationObserver(() => location.reload()).observe(term, { attributeFilter: ["data-term"] });
        term.querySelector("[data-path]").click();
      });
      await reloaded;
      await app.shows("linked");
    });
  }
});

test("a hand-written link opens without the full stop or bracket after it", async ({ app, page }) => {
  for (const ending of [".", ")", ").", "%3E"]) {
    await page.goto(`${app.url}?term=f%20(g%20x)${ending}`);
    await app.shows("f (g x)");
  }
});

for (const isGranted of [true, false]) {
  test(`the page asks for lasting storage, and warns ${isGranted ? "not if it gets it" : "if it is refused"}`, async ({
    app,
    page,
  }) => {
    await page.addInitScript((answer) => {
      navigator.storage.persist = async () => {
        window.wasAsked = true;
        return answer;
      };
    }, isGranted);
    await app.open("I mine");
    await app.step("", "mine");
    await page.waitForFunction(() => window.wasAsked);
    await app.press("Share and save");
    await expect(page.locator(".kept")).toHaveCount(1);
    await expect(page.getByText("seven days")).toHaveCount(isGranted ? 0 : 1);
  });
}

test("a browser without popovers gets a plain message", async ({ app, page }) => {
  await page.addInitScript(() => delete HTMLElement.prototype.showPopover);
  await page.goto(app.url);
  await expect(page.getByText(/Safari 17, Firefox 125/)).toBeVisible();
});

for (const colorScheme of ["light", "dark"]) {
  test(`forced ${colorScheme} colours keep the picture and the underlines`, async ({ app, page }) => {
    await page.emulateMedia({ forcedColors: "active", colorScheme });
    await app.open();
    await expect.poll(app.ink).toBeGreaterThan(2000);
    await expect(app.current.locator("[data-path]").first()).toHaveCSS("background-image", /gradient/);
  });
}

test("the site and the single file show the licences of what they hold", { tag: "@sweep" }, async ({ app, page }) => {
  for (const file of ["", "lambda-diamond.html"]) {
    await drive(page, app.url + file).open();
    await app.menu("Options", "Keys and licences…");
    await app.press("Licences");
    const text = await page.getByRole("textbox", { name: "Licences" }).inputValue();
    for (const name of [
      "Lambda Diamond",
      "preact",
      "comlink",
      "@codemirror/view",
      "@fontsource/jetbrains-mono",
      "petgraph",
    ]) {
      expect(text).toMatch(new RegExp(`^${name} .*\\n=+\\n\\n\\S`, "m"));
    }
    expect(text).toContain("SIL OPEN FONT LICENSE");
  }
});
