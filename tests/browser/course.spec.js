// The course, as a beginner goes through it.

import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app.js";

const folder = new URL("../../www/lessons/texts/", import.meta.url);
const COURSE = readdirSync(folder).map((file) => ({
  name: file.replace(/^\d+-|\.lesson$/g, ""),
  pages: readFileSync(new URL(file, folder), "utf8").split(/^## /m).slice(1),
}));

const heading = (app) => app.page.locator(".lesson h2");
const marking = (app) => app.page.getByTestId("marking");
const clickRedex = (app, path) => app.page.locator(`.exercise [data-path="${path}"]`).click();

async function visit(app, name, title) {
  const at = COURSE.find((lesson) => lesson.name === name).pages.findIndex((page) => page.startsWith(`${title}\n`));
  await app.page.goto(`${app.url}?lesson=${name}&page=${at + 1}`);
  await expect(heading(app)).toContainText(title);
}

async function type(app, text) {
  await app.page.getByLabel("Your answer").fill(text);
  await app.press("Check");
}

const violations = async (page) => (await new AxeBuilder({ page }).analyze()).violations;

test("a newcomer makes a step in two clicks, predicts, solves a puzzle, and goes Back", async ({ app, page }) => {
  await app.open();
  await app.press("New to λ? Start here");
  await app.shows("(λx. hello x) world");
  await app.step("", "hello world");
  await app.press("Next");
  await expect(page).toHaveURL(/\?lesson=first-steps&page=2$/);
  await expect(app.current).toBeHidden();
  await app.press("twice hop x");
  await expect(page.getByTestId("reply")).toContainText("both get the argument");
  await expect(app.current).toBeHidden();
  await app.press("twice hop hop");
  await app.step("", "twice hop hop");
  expect(await violations(page)).toEqual([]);
  await app.press("Next");
  await clickRedex(app, "");
  await expect(page.locator(".exercise .term").last()).toHaveText("(λx. g x x) a");
  await clickRedex(app, "");
  await expect(marking(app)).toHaveText("Right");
  await page.goBack();
  await expect(heading(app)).toContainText("What has just happened");
  await page.goForward();
  await page.reload();
  await expect(marking(app)).toHaveText("Right");

  await app.press("Map");
  await expect(app.button(/Your first steps.*1 of 5/)).toBeVisible();
  await app.press("for programmers");
  await expect(page.locator(".station")).toHaveCount(COURSE.length);
  await expect(page.locator(".station.on-path")).toHaveCount(12);
  expect(await violations(page)).toEqual([]);
});

test("brackets are put and an argument is dragged, after a hint and a solution", { tag: "@sweep" }, async ({
  app,
  page,
}) => {
  await visit(app, "terms", "Three applications");
  await type(app, "f (a b c)");
  await expect(app.button("Show the solution")).toBeHidden();
  await app.press("Hint");
  await app.press("Show the solution");
  await expect(page.locator(".solution pre")).toHaveText("(((f a) b) c)");
  await app.press("Start again");
  for (const at of [0, 1, 0, 4]) await page.locator(".pieces > button").nth(at).click();
  await expect(page.getByLabel("Your answer")).toHaveText("((f a) b) c");
  await app.press("Check");
  await expect(marking(app)).toHaveText("Right");

  await visit(app, "substitution", "Keep it together");
  await page.locator("[draggable]").dragTo(app.button("x").first());
  await app.press("x");
  await app.press("Check");
  await expect(marking(app)).toHaveText("Right");

  await visit(app, "beta-delta", "One step");
  await page.getByLabel("Your answer").fill("a g a");
  await expect(page.getByTestId("read-as")).toHaveText("This is read as ((a g) a)");
});

test("a student's own definitions run in later lessons, and the rest are borrowed", async ({ app }) => {
  for (const [lesson, title, text] of [
    ["booleans", "Your own pairs", "λleft right pick. pick left right"],
    ["predecessor", "One round", "SHIFT old = PAIR (SND old) (SUCC (SND old))"],
    ["predecessor", "One less", "λk. FST (k SHIFT (PAIR 0 0))"],
    ["factorial", "Tie the knot", "Θ LAYER"],
  ]) {
    await visit(app, lesson, title);
    await type(app, text);
    await expect(marking(app)).toHaveText("Right");
  }
  await app.press("Next");
  await expect(app.editor).toContainText(/LAYER = λf n.*FACT = Θ LAYER.*PRED = λk.*SHIFT = λold.*PAIR = λleft/);
  await app.press("Run");
  await expect(app.current).toHaveText("6");
});

async function finishFactorial(app) {
  for (const [title, text] of [
    ["One layer", "λf n. ISZERO n 1 (MUL n (f (PRED n)))"],
    ["Tie the knot", "Y LAYER"],
  ]) {
    await visit(app, "factorial", title);
    await type(app, text);
    await expect(marking(app)).toHaveText("Right");
  }
  await app.press("Next");
  await app.press("Finish");
}

test("what has gone wrong comes back after a later lesson, and practice does not repeat", { tag: "@sweep" }, async ({
  app,
  page,
}) => {
  await visit(app, "indices", "A chooser");
  await type(app, "λ λ λ 0");
  await expect(marking(app)).toContainText("Not yet");
  const asked = [];
  for (let count = 0; count < 8; count++) {
    await app.press("Another one");
    await expect(page.locator(".exercise .term")).not.toHaveText(asked.at(-1) ?? "λx y z. x");
    asked.push(await page.locator(".exercise .term").textContent());
  }
  expect(new Set(asked).size).toBe(8);
  await finishFactorial(app);
  await expect(page.getByRole("region", { name: "Once more" })).toContainText("De Bruijn indices");
  await app.press("On to “Reduction graphs”");
  await expect(page).toHaveURL(/lesson=graphs/);
});

for (const [device, viewport, lessons] of [
  ["laptop", { width: 1366, height: 768 }, COURSE],
  ["phone", { width: 390, height: 844 }, COURSE.filter(({ name }) => /first|substitution|church/.test(name))],
]) {
  test(`every page shows its figure or exercise on a ${device}`, { tag: "@sweep" }, async ({ app, page }) => {
    test.slow();
    await page.setViewportSize(viewport);
    for (const { name, pages } of lessons) {
      await page.goto(`${app.url}?lesson=${name}`);
      for (const part of pages) {
        await expect(heading(app)).toContainText(part.split("\n")[0]);
        const right = part.match(/^@(right|wrong) /gm)?.indexOf("@right ");
        if (right !== undefined) await page.locator(".choices button").nth(right).click();
        await expect(
          page
            .locator(part.includes("@exercise") ? ".exercise .task" : ".panes :is(.term, .outline, p)")
            .filter({ visible: true })
            .first(),
        ).toHaveText(/./);
        await app.settled();
        await expect(page.locator(".problem, .findings .error, .toast.error")).toHaveCount(0);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), part).toBe(viewport.width);
        if (part !== pages.at(-1)) await app.press("Next");
      }
    }
  });
}

test("a wrong answer in the first lesson comes back after another", async ({ app, page }) => {
  await page.goto(`${app.url}?lesson=first-steps&page=2`);
  await app.press("twice hop x");
  await expect(page.getByTestId("reply")).toBeVisible();
  await finishFactorial(app);
  await expect(page.getByRole("region", { name: "Once more" })).toContainText("Click redexes to reach the goal");
});
