// What the page shows while the engine is on its way, and if it does not come.

import { drive, expect, test } from "./app.js";
import { serveSite } from "./site.js";

const ENGINE = "**/*.wasm";

/** The engine does not come until the function that this gives is called. */
async function holdBack(page) {
  let letThrough;
  const isLetThrough = new Promise((resolve) => {
    letThrough = resolve;
  });
  await page.route(ENGINE, (route) => isLetThrough.then(() => route.continue()));
  return letThrough;
}

test("one download and one worker serve the views, a proof and a lesson", async ({ app, page }) => {
  const downloads = [];
  page.on("request", (request) => request.url().endsWith(".wasm") && downloads.push(request));
  await app.open(undefined);
  await app.press("Standardize");
  await app.press("its proof");
  await expect(page.getByTestId("proof-words")).toContainText("standard");
  await app.press("New to λ? Start here");
  await app.shows("(λx. hello x) world");
  expect([downloads.length, page.workers().length]).toEqual([1, 1]);
});

test("while the engine loads, the page shows the term and its progress", async ({ app, page }) => {
  const letThrough = await holdBack(page);
  await page.goto(`${app.url}?term=K a b`);
  await expect(page.locator(".loading")).toContainText("K a b");
  await expect(page.getByRole("progressbar", { name: "Loading the engine" })).toBeVisible();
  letThrough();
  await app.step("f", "(λy. a) b");
});

test("a stalled download says so, and can be tried again", async ({ app, page }) => {
  await page.clock.install();
  await page.route(ENGINE, () => {}, { times: 1 });
  await page.goto(app.url);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await page.clock.fastForward(10_000);
  await expect(page.getByRole("alert")).toContainText("stalled");
  await app.press("Try again");
  await app.step("a", "(λx. x x) c");
});

test("a missing engine gets a plain message, and a lesson's work outlasts it", async ({ app, page }) => {
  await app.open();
  await app.openFile("lambda-diamond lesson 3\n# Title\n## Page\n@term I (I ours)\nText.");
  await app.step("", "(λx. x) ours");
  await page.route(ENGINE, (route) => route.fulfill({ status: 404, body: "Not found" }));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText(".wasm file is missing");
  await page.unroute(ENGINE);
  await page.reload();
  await app.step("", "ours");
  await expect(page.locator(".lesson h2")).toContainText("Page");
});

test("a lesson that comes after the user has opened an example does not open", async ({ app, page }) => {
  const letThrough = await holdBack(page);
  await page.goto(app.url);
  await app.press("New to λ? Start here");
  await app.menu("Examples", "Three redexes that");
  letThrough();
  await app.shows(/^f /);
  await app.settled();
  await expect(page.locator(".lesson")).toHaveCount(0);
});

test("an engine that was cut off is never kept", async ({ browser }) => {
  let isCut = true;
  const site = await serveSite((name, body) => (isCut && name.endsWith(".wasm") ? body.subarray(0, 500_000) : body));
  const context = await browser.newContext({ serviceWorkers: "allow" });
  const app = drive(await context.newPage(), site.url);
  await app.page.goto(site.url);
  await expect(app.page.getByRole("alert")).toContainText("damaged");
  const keepsEngine = await app.page.evaluate(async () => {
    const { installing } = await navigator.serviceWorker.register("offline.js");
    while (installing && !["redundant", "activated"].includes(installing.state))
      await new Promise((resolve) => installing.addEventListener("statechange", resolve));
    const kept = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return kept.flat().some((request) => request.url.endsWith(".wasm"));
  });
  expect(keepsEngine).toBe(false);
  isCut = false;
  await app.page.reload();
  await app.step("a", "(λx. x x) c");
  await context.close();
  site.close();
});
