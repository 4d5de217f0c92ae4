import { readFileSync } from "node:fs";
import { drive, expect, test } from "./app.js";

const SAMPLE = readFileSync(new URL("../formats/lesson-1.lesson", import.meta.url), "utf8");

/** For each lesson, its exercises in order: a wrong answer with its diagnosis, if any, and the right one. */
const LESSONS = {
  "Binding and capture": [{ wrong: "λy. y y", because: "captured", right: "\\z. z y" }],
  "β and δ": [{ wrong: "(λx. x) a", because: "too far", right: "(λp. p) ((λq. q) a)" }],
  "Strategies and termination": [{ wrong: [["a"]], because: "another redex", right: [["aa"]] }, { right: [["fa"]] }],
  "By name against by value": [{ wrong: "(λx. f x x", because: "never closed", right: "(λx. f x x) a" }],
  "Reduction graphs": [{ right: [[""]] }],
  "Parallel and complete developments": [
    { wrong: [["", "fb", "afb"]], because: "created", right: [[""]] },
    { wrong: "b", because: "creates", right: "(λz. z) b" },
  ],
  "Church–Rosser": [{ wrong: [["a"], [""]], because: "different terms", right: [["fa"], []] }],
  Standardization: [
    { wrong: [["", "a", "fa"]], because: "never goes back to the left", undo: 2, right: [["fa", "a"]] },
  ],
};

/** Clicks toggle, so a right answer after a wrong one lists only what changes. */
async function answer(app, given) {
  const exercise = app.page.locator(".exercise");
  const kind = await exercise.getAttribute("data-kind");
  if (typeof given === "string") await exercise.getByLabel("Your answer").fill(given);
  for (const [side, paths] of typeof given === "string" ? [] : given.entries()) {
    for (const path of paths) {
      const term = exercise.getByRole("group", { name: `Answer ${side + 1}` });
      const before = await term.textContent();
      await term.locator(`[data-path="${path}"]`).click();
      if (kind === "standard") await expect(term).not.toHaveText(before);
    }
  }
  if (kind !== "redex" && kind !== "standard") await app.press("Check");
}

for (const [title, exercises] of Object.entries(LESSONS)) {
  test(`the lesson “${title}” can be finished`, async ({ app, page }) => {
    await app.open();
    await app.menu("Lessons", title);
    const [marking, heading, left] = [page.getByTestId("marking"), page.locator(".lesson small"), [...exercises]];
    const pages = Number(/of (\d+)/.exec(await heading.textContent())[1]);
    for (let at = 1; at <= pages; at++) {
      await expect(heading).toContainText(`page ${at} of`);
      if (await page.locator(".exercise").isVisible()) {
        const { wrong, because, undo = 0, right } = left.shift();
        if (wrong) {
          await answer(app, wrong);
          await expect(marking).toContainText(because);
        }
        for (let count = 0; count < undo; count++) {
          const term = page.getByRole("group", { name: "Answer 1" });
          const before = await term.textContent();
          await app.press("Undo the step");
          await expect(term).not.toHaveText(before);
        }
        await answer(app, right);
        await expect(marking).toHaveText("Right");
      } else {
        await app.painted();
        await expect(page.locator(".problem")).toHaveCount(0);
      }
      await app.press(at === pages ? "Finish" : "Next");
    }
    await expect(app.message).toContainText("You have finished");
    expect(left).toEqual([]);
    await page.reload();
    await app.press("Lessons");
    await expect(page.locator(".item", { hasText: title })).toContainText("done");
  });
}

test("a teacher's lesson of version 1 opens from a file and a link, and its text stays text", async ({
  app,
  page,
  browser,
}) => {
  await app.open();
  await app.openFile(SAMPLE);
  await expect(page.locator(".lesson p")).toHaveText([/term, λx. x, and <img src=x/, "A second paragraph."]);
  await expect(page.locator(".lesson").locator("img, b")).toHaveCount(0);
  await expect(app.canvas).toHaveAttribute("aria-label", /Every order/);
  await app.press("Next");
  await page.reload();
  await expect(page.locator(".lesson")).toContainText("Nothing is set up here.");
  await app.press("Lesson link");
  await expect(app.message).toContainText("copied");

  const student = drive(await browser.newPage());
  await student.page.goto(await app.clipboard());
  for (const at of [1, 2]) {
    await expect(student.page.locator(".lesson small")).toContainText(`page ${at}`);
    await student.press("Next");
  }
  await student.press("Finish");
  await expect(student.message).toContainText("1 exercise to go");
  await student.press("Another one");
  await expect(student.page.locator(".exercise .term")).toContainText("λ");
  await student.page.close();
});

test("a mistake in a lesson is reported with its line", async ({ app }) => {
  await app.open();
  for (const [from, to, message] of [
    ["lesson 1", "lesson 2", "needs a newer release"],
    ["twice (I c)", "twice (I c", "Line 6 of the lesson: This bracket"],
    ["@view develop", "@view nothing", "Line 10 of the lesson: @view takes one of"],
    ["@sides", "@constructor", "Line 13 of the lesson: There is no @constructor"],
    ["@steps a root", "@steps a a", "Line 16 of the lesson: Step 2"],
    ["@term I a", "@term a", "Line 25 of the lesson: The strategy takes no single step"],
    ["@steps a root", "@steps a root\n@choose aaa", "Line 17 of the lesson: There is no redex at “aaa”"],
    ["@term I a", "@term I a\n@steps root", "Line 28 of the lesson: The exercise “next” takes no @steps"],
    ["@term I a", "", "Line 26 of the lesson: This page needs a @term"],
  ]) {
    await app.openFile(SAMPLE.replace(from, to));
    await expect(app.message).toContainText(message);
  }
});

const WEEK = "lambda-diamond lesson 1\n# Week 1\n## One\n@exercise next\n@term I\n@term   a\n## Two\nThe end.";

test("stored progress of version 1 counts, except for an exercise that has been revised", async ({ app, page }) => {
  const progress = readFileSync(new URL("../formats/progress-1.json", import.meta.url), "utf8");
  await app.open();
  for (const [text, message] of [
    [WEEK, "You have finished"],
    [WEEK.replace("  a", "  b"), "1 exercise to go"],
  ]) {
    await page.evaluate((it) => localStorage.setItem("lambda-diamond:progress-1:Week 1", it), progress);
    await page.reload();
    await app.openFile(text);
    await app.press("Finish");
    await expect(app.message).toContainText(message);
  }
  await expect(page.locator(".exercise .term")).toHaveText("(λx. x) b");
});

test("on an exercise, a clicker turns the page", async ({ app, page }) => {
  await app.open();
  await app.openFile(WEEK);
  await expect(page.locator(".exercise")).toBeVisible();
  await app.press("Present");
  await page.keyboard.press("PageDown");
  await expect(page.locator(".lesson")).toContainText("The end.");
  await app.shows("(λx. x) a");
});
