// The Types view.

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app.js";

test("the type stays under a step, and a part tells its own", async ({ app, page }) => {
  await app.open("(λf x. K x (f x)) (λn:N. n)");
  await app.view("Types");
  const type = page.getByTestId("type");
  await expect(type).toContainText("N → N");
  await page.locator(".typed-term").getByText("K", { exact: true }).hover();
  await expect(page.getByTestId("part-type")).toHaveText("K : N → N → N");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect(String(await app.downloaded(() => app.menu("Picture", "Save as bussproofs")))).toContain("\\vdash");
  await app.press("Run");
  await expect(type).toContainText("a → a");
  await expect(type).toContainText("more general");
});

test("inference goes stage by stage up to a clash, which is marked", async ({ app, page }) => {
  await app.open("λf x. f (x x)");
  await app.view("Types");
  await app.press("inference");
  await expect(page.getByTestId("inference")).toContainText("unknown type");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".unification .marked")).toHaveText("τ₂ = τ₂ → τ₃");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByTestId("inference")).toContainText("contain itself");
  expect((await page.locator(".typed-term .marked").allTextContents()).join("")).toBe("x x");
});

test("one click makes the combinators the current term", async ({ app }) => {
  await app.open("K = a\nλx. f x");
  await app.view("Types");
  await app.press("combinators");
  await app.press("Make it the current term");
  await app.shows("(λx y z. x z (y z)) ((λx y. x) f) (λx. x)");
});

test("the graph knows that a typed term is strongly normalizing, unless a rule is declared", async ({ app }) => {
  await app.open("3 3 (λx. x)");
  await expect(app.facts).toContainText("since it has a type");
  await app.open(":const f a\n:delta f a = λy. Y y\nf a g");
  await expect(app.facts).toContainText("so far");
  await expect(app.facts).not.toContainText("since it has a type");
});

test("a wide derivation folds, and a folded judgement opens", async ({ app, page }) => {
  await app.open("ADD 2 3", { view: "types" });
  await expect(app.canvas).toHaveAttribute("aria-label", /dots above it/);
  await app.toggleText();
  const judgements = page.locator(".spots").getByRole("button");
  const first = await judgements.first().textContent();
  await judgements
    .filter({ hasText: /, folded$/ })
    .first()
    .click();
  await expect(judgements.first()).not.toHaveText(first);
  await app.press("Back down");
  await expect(judgements.first()).toHaveText(/^⊢ ADD 2 3 :/);
});
