import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { drive, expect, PAPER, test } from "./app.js";

const sample = (name) => readFileSync(new URL(`../formats/${name}`, import.meta.url), "utf8");
const link = (text) => `#work=${gzipSync(text).toString("base64url")}`;
const work = (fields) => JSON.stringify({ format: "lambda-diamond work", version: 1, document: PAPER, ...fields });

async function makeOwnWork(app, name = "mine") {
  await app.type(`I (I ${name})`);
  await app.shows(`(λx. x) ((λx. x) ${name})`);
  await app.step("a", `(λx. x) ${name}`);
}

test("a link opens on exactly the same picture", async ({ app, browser }) => {
  await app.open();
  await app.menu("Examples", "Tiling two branches");
  await expect(app.verdict).toContainText("3 steps on the left");
  await app.page.getByRole("slider").fill("4");
  await expect(app.verdict).toContainText("Tile 4");
  const other = drive(await browser.newPage({ viewport: app.page.viewportSize() }));
  await other.page.goto(await app.share());
  await expect(other.verdict).toContainText("Tile 4");
  const pixels = (it) => it.canvas.evaluate((canvas) => canvas.toDataURL());
  await expect.poll(async () => (await pixels(other)) === (await pixels(app))).toBe(true);
  await other.page.close();
});

for (const source of ["link", "file"]) {
  test(`the stored ${source} of version 1 opens whole`, async ({ app, page }) => {
    await page.goto(app.url + (source === "link" ? sample("link-1.txt").trim() : ""));
    if (source === "file") await app.openFile(sample("work-1.json"));
    await expect(app.verdict).toContainText("Tile 3");
    await expect(page.locator(".findings .error")).toHaveCount(1);
    const saved = JSON.parse(await app.downloaded(() => app.menu("Share and save", "Save the work")));
    const { settings, selection, ...rest } = JSON.parse(sample("work-1.json"));
    const { passing, prelude, deBruijn, fold, ...changed } = settings;
    const { overGraph, ...chosen } = selection;
    expect(saved).toEqual({ ...rest, version: 4, settings: { ...changed, edition: 1 }, selection: chosen });
  });
}

test("work survives a reload, an example, a link and a second tab", async ({ app, page, context }) => {
  await app.open("start");
  await makeOwnWork(app);
  await page.reload();
  await app.shows("(λx. x) mine");

  const second = drive(await context.newPage(), app.url);
  await second.open();
  await second.shows("(λx. x) mine");
  await makeOwnWork(second, "theirs");
  await second.page.reload();
  await second.shows("(λx. x) theirs");
  await page.reload();
  await app.shows("(λx. x) mine");

  await app.menu("Examples", "Three redexes that");
  await app.open("linked");
  await app.menu("Share and save", "I (I mine), 1 step");
  await app.shows("(λx. x) mine");
  await app.menu("Share and save", "I (I theirs), 1 step");
  await app.shows("(λx. x) theirs");
});

test("a bad link gets a clear message, and nothing is lost", async ({ app, page }) => {
  await app.open();
  await makeOwnWork(app);
  const good = link(work({}));
  for (const [hash, message] of [
    [good.slice(0, -3), "cut off"],
    [link(work({ version: 99 })), "version 99, which needs a newer release"],
    [good.slice(0, 40), "cut off"],
    [link(work({ document: "x".repeat(17 << 20) })), "limit of 16 MB"],
    [link("[]"), "not work saved by"],
  ]) {
    await page.goto(app.url + hash);
    await expect(app.message).toContainText(message);
    await app.shows("(λx. x) mine");
  }
  await page.goto(app.url + link(work({ steps: [[5, ""]] })));
  await expect(app.message).toContainText("“steps” makes no sense");
  await app.shows(PAPER);
  await app.menu("Share and save", "I (I mine), 1 step");
  await app.shows("(λx. x) mine");
  await page.goto(
    app.url +
      link(
        work({
          steps: [
            [0, "a"],
            [1, "a"],
          ],
          current: 2,
        }),
      ),
  );
  await expect(app.message).toContainText("Step 2 of a saved branch is not a valid step");
  await app.shows("(λx. x x) c");
});

for (const [cause, name] of [
  ["full", "QuotaExceededError"],
  ["blocked", "SecurityError"],
]) {
  test(`storage that is ${cause} is reported, and the work stays within reach`, async ({ app, page }) => {
    await page.addInitScript((error) => {
      const refuse = () => {
        throw new DOMException("", error);
      };
      Storage.prototype.setItem = refuse;
      if (error === "SecurityError") Object.defineProperty(window, "localStorage", { get: refuse });
    }, name);
    await app.open();
    await makeOwnWork(app);
    await expect(app.message).toContainText(`storage is ${cause}`);
    await app.menu("Examples", "Three redexes that");
    await expect(app.current).toHaveText("f (I a) (I b) (I c)");
    await app.menu("Share and save", "I (I mine), 1 step");
    await app.shows("(λx. x) mine");
  });
}

test("text from a link stays text, and the policy stops inline scripts", async ({ context, site }) => {
  const page = await context.newPage();
  const markup = `<img src=x onerror="document.title='run'">`;
  await page.goto(site + link(work({ draft: markup, view: "meaning", selection: { compare: markup } })));
  await expect(page.locator(".cm-content")).toHaveText(markup);
  await expect(page.getByLabel("Compare with")).toHaveValue(markup);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  await page.addScriptTag({ content: "document.title = 'run'" }).catch(() => {});
  await expect(page).toHaveTitle("Lambda Diamond");
});

const LOSSES = {
  "another term": (app) => app.type("other"),
  "another calculus": (app) => app.pass("value"),
  Clear: (app) => app.press("Clear the history"),
};
for (const [name, lose] of Object.entries(LOSSES)) {
  test(`steps that ${name} takes away stay under File`, async ({ app, page }) => {
    await app.open();
    await app.step("", "(λy. y) c ((λy. y) c)");
    await lose(app);
    await expect(page.locator(".past")).toHaveCount(0);
    await page.reload();
    await app.menu("Share and save", `${PAPER}, 1 step`);
    await app.shows("(λy. y) c ((λy. y) c)");
  });
}

test("a change of calculus keeps the steps that are valid in it, and gives the others back", async ({ app, page }) => {
  await app.open();
  await app.step("", "(λy. y) c ((λy. y) c)");
  await app.press("Back");
  await app.step("a", "(λx. x x) c");
  await app.pass("value");
  await expect(page.getByLabel("Branch of the history")).toBeHidden();
  await app.shows("(λx. x x) c");
  await app.step("", "c c");
  await app.pass("name");
  await expect(page.getByLabel("Branch of the history").locator("option")).toHaveText([/1 step/, /2 steps/]);
  await app.shows("c c");
});

test("steps made after clearing an example's steps are kept", async ({ app, page }) => {
  await app.open();
  await app.menu("Examples", "It gets longer");
  await expect(page.locator(".past").first()).toBeVisible();
  await app.press("Clear the history");
  await expect(page.locator(".past")).toHaveCount(0);
  await app.press("Step");
  await expect(page.locator(".past")).toHaveCount(1);
  await app.menu("Examples", "Three redexes that");
  await app.press("Share and save");
  await expect(page.locator(".menu:popover-open")).toContainText(", 1 step");
});

test("a link keeps a derivation open", async ({ app, browser }) => {
  await app.open(undefined);
  await app.press("Develop");
  await app.press("derivation");
  const other = await browser.newPage();
  await other.goto(await app.share());
  await expect(other.locator("canvas")).toHaveAttribute("aria-label", /^A derivation/);
  await other.close();
});
