// The two builds of the engine: which is fetched when, and what happens if one does not come.

import { expect, PAPER, test } from "./app.js";

const WHOLE = /lambda_diamond_bg.*\.wasm$/;
const words = (page) => page.getByTestId("proof-words");

/** The list grows as the page fetches. */
function buildsFetchedBy(page) {
  const builds = [];
  page.on("request", (request) => {
    if (request.url().endsWith(".wasm")) builds.push(WHOLE.test(request.url()) ? "whole" : "first");
  });
  return builds;
}

test("every view opens on the smaller build, and the whole one comes once for a proof and a lesson", async ({
  app,
  page,
}) => {
  const builds = buildsFetchedBy(page);
  await app.open();
  await app.step("a", "(λx. x x) c");
  const tabs = await page.getByRole("navigation", { name: "Views" }).getByRole("button").all();
  expect(tabs).toHaveLength(8);
  for (const tab of tabs) {
    await tab.click();
    await app.settled();
  }
  expect(builds).toEqual(["first"]);
  await app.press("Standardize");
  await app.press("its proof");
  await expect(words(page)).toContainText("standard");
  await app.press("New to λ? Start here");
  await app.shows("(λx. hello x) world");
  expect(builds).toEqual(["first", "whole"]);
});

test("a link to a lesson fetches the whole build alone, and one worker serves it", async ({ app, page }) => {
  const builds = buildsFetchedBy(page);
  await page.goto(`${app.url}?lesson=first-steps`);
  await app.step("", "hello world");
  expect([builds, page.workers().length]).toEqual([["whole"], 1]);
});

/** The whole build does not come until the function that this gives is called. */
async function holdBackWhole(page) {
  let letThrough;
  const isLetThrough = new Promise((resolve) => {
    letThrough = resolve;
  });
  await page.route(WHOLE, (route) => isLetThrough.then(() => route.continue()));
  return letThrough;
}

test("a slow download is mentioned while it lasts, and steps go on meanwhile", async ({ app, page }) => {
  const letThrough = await holdBackWhole(page);
  await app.open(PAPER, { view: "standardize" });
  await app.press("its proof");
  await expect(app.message).toContainText("Loading the rest of the engine");
  await app.press("Reduce");
  await app.step("a", "(λx. x x) c");
  await app.step("", "c c");
  await expect(page.locator("[data-busy]")).toHaveCount(0);
  await app.press("Standardize");
  letThrough();
  await app.press("The standard sequence");
  await expect(words(page)).toContainText("In place of 2 steps");
  await expect(app.message).toBeHidden();
});

test("a missing wasm file gets a plain message", async ({ app, page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 404, body: "Not found" }));
  await page.goto(app.url);
  await expect(page.getByRole("alert")).toContainText(".wasm file is missing");
});

test("if the whole build does not come, the views go on, and the next try fetches it again", async ({ app, page }) => {
  await page.route(WHOLE, (route) => route.abort());
  await app.open();
  await app.press("New to λ? Start here");
  await expect(app.message).toContainText("could not be loaded");
  await app.step("a", "(λx. x x) c");
  await page.unroute(WHOLE);
  await app.press("New to λ? Start here");
  await app.shows("(λx. hello x) world");
});

test("the second worker follows the options, and is replaced when it dies", async ({ app, page }) => {
  await app.open("ADD 1 1", { view: "standardize" });
  await app.press("Run");
  await app.press("its proof");
  await expect(words(page)).toContainText("standard");
  await app.toggleText();
  const picture = page.locator(".spots");
  await expect(picture).toContainText("ADD 1 1");
  await app.set("Options", (menu) => menu.getByText("Fold known terms").click());
  await expect(picture).not.toContainText("ADD");
  await page.workers()[1].evaluate(() => void setTimeout(close));
  await expect(app.message).toContainText("started again");
  await app.press("The standard sequence");
  await expect(words(page)).toContainText("standard sequence of");
});

test("the second worker replays a long run for itself", async ({ app, page }) => {
  await app.open("POW 2 10 NOT TRUE a b");
  await app.press("Run");
  await app.shows("a");
  await app.press("Meaning");
  await app.press("sem X ρ");
  await expect(page.locator(".calculation .term").first()).toHaveText("sem a ρ");
});

for (const [how, moveOn, term] of [
  ["opened an example", (app) => app.menu("Examples", "Three redexes that"), /^f /],
  ["typed a term", (app) => app.type("I mine"), /mine$/],
]) {
  test(`a lesson that comes after the user has ${how} does not open`, async ({ app, page }) => {
    const letThrough = await holdBackWhole(page);
    await app.open();
    await app.press("New to λ? Start here");
    await expect(app.message).toContainText("Loading the rest of the engine");
    await moveOn(app);
    await app.shows(term);
    letThrough();
    // The worker answers in order, so the lesson has been read by the time that the proof shows.
    await app.press("Church–Rosser");
    await app.press("its proof");
    await expect(words(page)).not.toBeEmpty();
    await app.press("Reduce");
    await app.shows(term);
    await expect(page.locator(".lesson")).toHaveCount(0);
  });
}

test("a reload in a lesson keeps its work, even if the whole build does not come", async ({ app, page }) => {
  await app.open();
  await app.openFile("lambda-diamond lesson 3\n# Title\n## Page\n@term I (I ours)\nText.");
  await app.shows("(λx. x) ((λx. x) ours)");
  await page.route(WHOLE, (route) => route.abort());
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await page.unroute(WHOLE);
  const builds = buildsFetchedBy(page);
  await page.reload();
  await app.step("", "(λx. x) ours");
  await expect(page.locator(".lesson h2")).toContainText("Page");
  expect(builds).toEqual(["whole"]);
});
