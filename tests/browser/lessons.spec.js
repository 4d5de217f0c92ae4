import { readFileSync } from "node:fs";
import { Calculus } from "lambda-diamond";
import { drive, expect, test } from "./app.js";

const SAMPLE = readFileSync(new URL("../formats/lesson-1.lesson", import.meta.url), "utf8");

const KINDS = {
  "brackets\n@term f a b": ["f (a b)", "((f a) b)"],
  "free\n@term x (λx. x)": [["ab"], ["ab", "f"]],
  "binder\n@term λx. λx. x\n@given 1": [[""], ["b"]],
  "alpha\n@term λx. x\n@given λy. y": [{ choose: "no" }, { choose: "yes" }],
  "substitute\n@term λy. x\n@given x := y": ["λy. y", "\\z. y"],
  "redex\n@term f (λx. x) (I a)": [["fa"], ["a"]],
  "next\n@term K a": ["a", "λy. a"],
  "reduction\n@term K a b": ["-> a", "-> (λy. a) b\n-> a"],
  "define\n@given T\n@test T a = a": ["K", "T x = x"],
  "to-indices\n@term λx y. x": ["λ λ 0", "λ λ 1"],
  "from-indices\n@term λx y. x": ["λa b. b", "λa b. a"],
  "graph\n@term I a": ["a", "K a"],
  "residuals\n@term (λx. x x) (I c)\n@steps root": [["f"], ["a"]],
  "cdev\n@term I (I a)": ["I a", "a"],
  "diamond\n@term (λx. b) (I a)\n@steps root\n@steps a": [[], [""]],
  "standard\n@term f (I a) (I b)\n@steps fa": [["a"], { undo: ["fa"] }],
  "reach\n@term f (I a) (I b)\n@steps fa": [["a"], { undo: ["fa"] }],
  "type\n@term K": ["a -> a", "p -> q -> p"],
  "inhabit\n@term K": ["I", "λa b. a"],
};

/** Clicks toggle, so a right answer after a wrong one lists only what changes. */
async function answer(app, given) {
  const exercise = app.page.locator(".exercise");
  await expect(exercise.locator(".task")).toContainText(/\w/);
  if (typeof given === "string") await exercise.getByLabel("Your answer").fill(given);
  if (given.choose) await app.press(given.choose);
  if (given.undo) await app.press("Undo the step");
  for (const path of given.undo ?? (Array.isArray(given) ? given : [])) {
    if (given.undo) await expect(exercise.locator('[data-path="a"]')).toBeVisible();
    await exercise.locator(`[data-path="${path}"]`).last().click();
  }
  if (await app.button("Check").isVisible()) await app.press("Check");
}

test("each kind of exercise takes a wrong answer and a right one, which survives a reload", async ({ app, page }) => {
  test.slow();
  const pages = Object.keys(KINDS).map((kind) => `## Page\n@exercise ${kind}`);
  await app.open();
  await app.openFile(["lambda-diamond lesson 2", "# Kinds", ...pages].join("\n"));
  const marking = page.getByTestId("marking");
  for (const [at, [wrong, right]] of Object.values(KINDS).entries()) {
    await expect(page.locator(".lesson small")).toContainText(`page ${at + 1} of`);
    await answer(app, wrong);
    await expect(marking).toContainText("Not yet");
    await answer(app, right);
    await expect(marking).toHaveText("Right");
    if (at < pages.length - 1) await app.press("Next");
  }
  await page.reload();
  await expect(page.getByLabel("Your answer")).toHaveText("λa b. a");
  await app.press("Previous");
  await expect(page.getByLabel("Your answer")).toHaveText("p -> q -> p");
  await expect(page.getByLabel("Your answer")).toHaveCSS("font-variant-ligatures", "none");
  await app.press("Next");
  await app.press("Finish");
  await expect(app.message).toContainText("You have finished");
});

test("practice is not credited, an example keeps the lesson, and a finished link opens again", async ({
  app,
  page,
}) => {
  await app.open();
  await app.openFile(
    "lambda-diamond lesson 2\n# Own\n## One\n@view develop\n@term I a\n## Two\n@exercise next\n@term I b",
  );
  await app.press("Show an example");
  await app.press("Back to this page’s term");
  await expect(app.editor).toHaveText("I a");
  await app.press("Lesson link");
  await expect(app.message).toContainText("copied");
  const link = await app.clipboard();
  await page.goto(link);
  await app.press("Next");
  await expect(page.locator(".exercise .term")).toHaveText("I b");
  await app.press("Another one");
  const seed = page.locator(".practice .status");
  const ofEasy = await seed.textContent();
  await app.press("hard");
  await expect(seed).not.toHaveText(ofEasy);
  await answer(app, "(");
  await app.press("Show the solution");
  await answer(app, await page.locator(".solution pre").textContent());
  await expect(page.getByTestId("marking")).toHaveText("Right");
  await app.press("Finish");
  await expect(app.message).toContainText("1 exercise to go");
  await app.press("Back to the lesson’s question");
  await answer(app, "b");
  await expect(page.getByTestId("marking")).toHaveText("Right");
  await app.press("Finish");
  await expect(page.locator(".lesson")).toBeHidden();
  await page.goto(link);
  await expect(page.locator(".lesson")).toContainText("One");
});

test("a sheet goes from the teacher through a hand-in to the marks", async ({ app, page }) => {
  const sheet = readFileSync(new URL("../formats/lesson-2.lesson", import.meta.url));
  await app.open();
  await app.openFile(sheet);
  await expect(page.locator(".lesson a")).toHaveAttribute("href", "https://example.org/notes?a=1&b=2");
  await expect(page.locator(".lesson img")).toHaveCount(0);
  await expect(page.locator(".lesson em")).toHaveText("all");
  await app.press("Next");
  await answer(app, "λz. y");
  await app.press("Next");
  await expect(page.locator(".task")).toContainText("Define");
  await answer(app, "λb. b");
  const [reducing] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByText("Open it in Reduce").click(),
  ]);
  await drive(reducing).shows("(λb. b) (λt f. t)");
  await reducing.close();
  await expect(app.button(/Hint|solution/)).toHaveCount(0);
  await app.press("Next");
  await page.getByLabel("Your name").fill("=Student <b>");
  await app.press("Get my question");
  const term = await page.locator(".exercise .term").textContent();
  await answer(app, new Calculus().reduce(term, { maxSteps: 1 }).term);
  await app.press("Hand in");
  const handIn = await app.downloaded(() => app.press("Save the hand-in"));
  expect(String(handIn)).not.toMatch(/right|wrong|verdict|solved/i);

  const chooser = page.waitForEvent("filechooser");
  await app.menu("Lessons", "Mark a sheet");
  const files = { "a.json": handIn, "b.json": handIn, "c.json": handIn.subarray(0, 90), "sheet.lesson": sheet };
  await (await chooser).setFiles(
    Object.entries(files).map(([name, buffer]) => ({ name, buffer, mimeType: "text/plain" })),
  );
  await expect(page.getByLabel("sheet.lesson")).not.toBeChecked();
  await page.getByLabel("sheet.lesson").check();
  await app.press("Mark");
  await expect(page.locator(".marks tbody tr")).toHaveText([/^=Student <b>2013$/, /duplicate/, /damaged/]);
  await expect(page.locator(".marks .listed li")).toContainText("1 × 2. Negation");
  expect(String(await app.downloaded(() => app.press("Save as CSV")))).toContain(
    "'=Student <b>,a.json,marked,2,0,1,3,",
  );
});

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
    ["lesson 1", "lesson 5", "needs a newer release"],
    ["lambda-diamond lesson 1", "", "The header line is missing"],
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

test("stored progress of version 1 counts, except for an exercise that has been revised", { tag: "@sweep" }, async ({
  app,
  page,
}) => {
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
  await expect(page.locator(".exercise .term")).toHaveText("I b");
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

test("stored answers of version 1 are there again", async ({ app, page }) => {
  const answers = readFileSync(new URL("../formats/answers-1.json", import.meta.url), "utf8");
  await app.open();
  await page.evaluate((it) => localStorage.setItem("lambda-diamond:answers-1:Week 1", it), answers);
  await app.openFile(WEEK);
  await expect(page.getByLabel("Your answer")).toHaveText("a");
  await expect(page.getByTestId("marking")).toHaveText("Right");
});

test("an answer is typed in the editor, which matches brackets, undoes, and checks on Enter", async ({ app, page }) => {
  await app.open();
  await app.openFile("lambda-diamond lesson 3\n# Sheet\n## Step\n@exercise next\n@term K a");
  const field = page.getByLabel("Your answer");
  await field.pressSequentially("(\\lambda y. a)");
  await expect(field).toHaveText("(λ y. a)");
  await expect(field.locator(".cm-matchingBracket")).toHaveText(["(", ")"]);
  await field.press("ControlOrMeta+z");
  await field.press("ControlOrMeta+y");
  await field.press("Enter");
  await expect(page.getByTestId("marking")).toHaveText("Right");
});
