// Where two features meet, the page says only what is true of the user's own term, and loses nothing.

import { expect, test } from "./app.js";

const NESTED = "(λx. f x x) ((λy. g y) ((λz. z) a))";
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const tab = (app, name) => app.view(name);
const borrowed = (app) => app.page.getByTestId("borrowed");

test("the proof is about the two branches that were chosen", async ({ app, page }) => {
  await app.open(NESTED);
  await app.step("aa", "(λx. f x x) ((λy. g y) a)");
  await app.press("Back");
  await app.press("Run");
  await expect(page.getByLabel("Branch of the history")).toContainText("Branch 2, 5 steps");
  await tab(app, "Church–Rosser");
  await app.press("its proof");
  await expect(page.getByText("This term has no redex")).toBeVisible();
  await app.press("the result");
  await app.press("two branches");
  await app.press("its proof");
  await app.toggleText();
  await expect(page.locator(".spots")).toContainText("(λx. f x x) ((λy. g y) a)");
  await expect(page.locator(".spots")).toContainText("f (g a) (g a)");
  await expect(borrowed(app)).toBeHidden();
});

test("what is borrowed says so, in a talk too", async ({ app, page }) => {
  await app.open(NESTED, { view: "standardize", proof: "1" });
  await expect(borrowed(app)).toContainText("scrambled");
  await app.open(NESTED, { view: "church-rosser" });
  await expect(borrowed(app)).toContainText("our suggestion");
  await app.press("two branches");
  await page.keyboard.press("p");
  await expect(borrowed(app)).toBeVisible();
});

test("each view keeps its own input, and older work keeps what it had", async ({ app, page }) => {
  const older = { format: "lambda-diamond work", version: 3, document: "x y", view: "hoas" };
  await app.open();
  await app.openFile(JSON.stringify({ ...older, selection: { hoasTopic: "substitution", given: "x := a" } }));
  await expect(page.getByLabel("Substitute")).toHaveValue("x := a");
  await tab(app, "Meaning");
  await app.press("by its clauses");
  await expect(page.getByLabel("ρ", { exact: true })).toHaveValue("");
  await tab(app, "Binding");
  await expect(page.getByLabel("Substitute")).toHaveValue("x := a");
});

test("another calculus keeps a valid set, and says when it sets steps aside", async ({ app, page }) => {
  await app.open("f (I a) (I b) (K (I c))", { view: "develop" });
  await app.press("None");
  await app.current.locator('[data-path="fa"]').click();
  await app.pass("value");
  await app.settled();
  await expect(page.getByTestId("parallel-step")).toContainText("f (I a) b");
  await app.open("K (I c)");
  await app.press("Step");
  await app.pass("value");
  await expect(app.message).toContainText("come back with the old rules");
});

test("an answer about an earlier text looks out of date, and takes no step", async ({ app, page }) => {
  const notice = page.getByTestId("out-of-date");
  await page.goto(`${app.url}?${new URLSearchParams({ term: "S K K = I", view: "check" })}`);
  await expect(app.verdict).toHaveText("The chain is right.");
  await app.type("two = 2");
  await expect(notice).toContainText("no term");
  await expect(app.verdict).toHaveText("");
  await app.open("I a");
  await app.type("I (");
  await expect(notice).toContainText("a mistake");
  await expect(page.locator(".panes")).toHaveAttribute("inert");
  await app.editor.blur();
  for (const key of ["1", "ArrowRight"]) await page.keyboard.press(key);
  await app.press("Back to that text");
  await expect(notice).toBeHidden();
  await expect(page.locator(".past")).toHaveCount(0);
});

test("a wrong second derivation is not hidden behind a right one", async ({ app, page }) => {
  await app.open(":derivation\nI a → a   by β\n\n:derivation\nI b → a   by β", { view: "check" });
  await expect(app.verdict).toHaveText("2 derivations: 1 right, 1 wrong.");
  await expect(page.getByTestId("derivation-standing")).toContainText("not right yet");
});

test("a program that is stuck by value is led to its number in two clicks", async ({ app }) => {
  await app.open("fact n = if n == 0 then 1 else n * fact (n - 1)\nfact 3", { passing: "value" });
  await app.press("Run");
  await app.press(/use arithmetic/);
  await expect(app.page.locator(".past")).toHaveCount(0);
  await app.press("Run");
  await app.press(/which ends/);
  await expect(app.current).toHaveText("6");
});

test("Enter ends a line, a double click applies one rule, and Clear hands on the focus", async ({ app, page }) => {
  await app.open("addTwo = SUCC\nI a");
  await app.editor.click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("\nplus = add");
  await expect(page.locator(".cm-tooltip-autocomplete")).toBeVisible();
  await page.waitForTimeout(200);
  await page.keyboard.press("Enter");
  await expect(app.editor).not.toContainText("plus = addTwo");

  await app.open("λx y. I a → ?", { view: "check" });
  await expect(page.getByRole("group", { name: "Rules" })).toHaveAttribute("aria-busy", "false");
  await app.button("ξ").dblclick({ delay: 150 });
  await app.settled();
  await expect(page.getByText(/by ξ$/)).toHaveCount(1);

  await app.open("I a");
  await app.press("Step");
  await app.button("Clear the history").press("Enter");
  await expect(app.button("Step")).toBeFocused();
});

test("“why?” covers no part of a term", async ({ app, page }) => {
  await app.open(`I (f ${"a ".repeat(60)})`);
  await app.press("Step");
  const [term, why] = [await app.current.boundingBox(), await app.button(/^Why\?/).boundingBox()];
  expect(term.x + term.width).toBeLessThanOrEqual(why.x + 1);
  await expect(page.locator(".past")).toHaveCount(1);
});

test("a detour is typed in the speaker's window", async ({ app, page }) => {
  await app.open();
  await page.keyboard.press("p");
  const [notes] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("n")]);
  await expect(notes.getByRole("region", { name: "Next" })).toBeVisible();
  await notes.keyboard.press("d");
  await expect(notes.getByLabel("A detour")).toBeFocused();
  await notes.keyboard.type("p b r");
  await expect(page.getByLabel("A detour")).toHaveValue("p b r");
  await notes.keyboard.press("Enter");
  await app.shows("p b r");
  await expect(page.locator(".bar")).toBeAttached();
});

test("a double click deletes one piece of work, and that can be undone", async ({ app, page }) => {
  for (const term of ["I one", "I two"]) {
    await app.open(term);
    await app.press("Step");
  }
  await expect.poll(() => page.evaluate(() => Object.keys(localStorage).join().split(":work:").length)).toBe(3);
  await app.press("Share and save");
  await app.button(/^Delete I two/).dblclick();
  await expect(app.button(/^Delete I one/)).toBeVisible();
  await app.press(/^Undo: keep I two/);
  await page.reload();
  await app.press("Share and save");
  await expect(app.button(/^Delete I /)).toHaveCount(2);
});

test("full storage is said each time, and a deck is asked about on leaving", async ({ app, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await app.open();
  for (const _ of [1, 2]) {
    await app.menu("Share and save", "Add as a slide");
    await expect(app.message).toContainText("storage is full");
    await app.press("Dismiss");
  }
  const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe("beforeunload");
  await question.accept();
});

test("the course goes on where it was left, with a substitution that is half made", async ({ app, page }) => {
  await page.goto(`${app.url}?lesson=substitution&page=4`);
  await expect(page.locator(".lesson h2")).toContainText("Every occurrence");
  await app.button("x").first().click();
  await page.reload();
  await expect(page.locator('.pieces [aria-pressed="true"]')).toHaveCount(1);
  await expect(page.getByLabel("Your answer")).toHaveText("f a (g x)");
  await app.open();
  await app.menu("Lessons", "Go on with the course");
  await expect(page).toHaveURL(/lesson=substitution&page=4/);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the first tap after typing counts", async ({ app }) => {
    await app.open();
    await app.type("I tapped");
    await app.shows("(λx. x) tapped");
    await app.button("Step").tap();
    await app.shows("tapped");
  });

  test("a refused rule says why in sight", async ({ app, page }) => {
    await app.open("λx. I a → ?", { view: "check" });
    await expect(page.getByRole("group", { name: "Rules" })).toHaveAttribute("aria-busy", "false");
    await app.button("AppL").tap();
    await expect(page.locator(".refused")).toBeInViewport({ ratio: 1 });
  });
});
