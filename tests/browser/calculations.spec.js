// Meaning and HOAS, clause by clause.

import { expect, test } from "./app.js";

const linesOn = (page) => page.locator(".calculation .term");

test("a meaning follows its valuation, a line at a time or in a stride", async ({ app, page }) => {
  await app.open("(λx. f x) a", { view: "meaning" });
  await app.press("by its clauses");
  await expect(linesOn(page).last()).toHaveText("f a");
  await page.getByLabel("ρ", { exact: true }).fill("f := I; a := b");
  await expect(linesOn(page).last()).toHaveText("b");
  await expect(linesOn(page)).toHaveCount(8);
  await page.locator(".equations li").nth(2).getByRole("button", { name: "in one stride" }).click();
  await expect(linesOn(page)).toHaveCount(5);
  await app.press("Copy the calculation as LaTeX");
  await expect.poll(app.clipboard).toMatch(/begin\{align\*\}.*4 lines/s);
  await app.press("Present");
  await expect(linesOn(page)).toHaveText(["sem ((λx. f x) a) ρ"]);
  await page.keyboard.press("PageDown");
  await expect(linesOn(page)).toHaveCount(2);
  await expect(linesOn(page).last().locator(".copy").first()).toBeVisible();
});

test("1 and 3 have one table over two elements, and differ over three", async ({ app, page }) => {
  await app.open();
  await app.menu("Examples", "1 and 3 have one table");
  await expect(app.verdict).toContainText("has the same meaning");
  await expect(page.locator(".function-table tbody tr")).toHaveCount(4);
  await page.getByLabel("Domain").selectOption("tables-of-three");
  await expect(app.verdict).toContainText("has another meaning");
  await expect(page.locator(".function-table .differs")).toHaveCount(8);
});

test("soundness is about the step that was clicked, and stops in a domain that is no model", async ({ app, page }) => {
  await app.open("(λx. x x) (I c)", { view: "meaning" });
  await app.press("soundness");
  await app.step("a", "(λx. x x) c");
  await expect(linesOn(page).last()).toHaveText("sem ((λx. x x) c) ρ");
  await page.getByLabel("Domain").selectOption("counting");
  await expect(page.locator(".fails")).toContainText("condition 2: this part counts 3 on the line above, and 1 here");
});

test("every topic of HOAS has its calculation, and a mistake in its field is named", async ({ app, page }) => {
  await app.open("λy. (λz. z) x y", { view: "hoas" });
  const topics = page.getByLabel("Topic");
  for (const topic of (await topics.locator("option").allTextContents()).slice(1)) {
    await topics.selectOption({ label: topic });
    await app.settled();
    expect(await linesOn(page).count(), topic).toBeGreaterThan(2);
  }
  await expect(app.verdict).toContainText("break SbRn of an FSb model");
  await topics.selectOption("substitution");
  await expect(app.verdict).toContainText("forced 1 renaming");
  await page.getByLabel("Substitute").fill("x");
  await expect(page.getByRole("alert")).toContainText("Write a variable, then “:=”");
});
