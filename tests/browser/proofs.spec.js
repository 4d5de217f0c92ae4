// The proofs on the page, whole and broken.

import AxeBuilder from "@axe-core/playwright";
import { expect, PAPER, test } from "./app.js";

const words = (page) => page.getByTestId("proof-words");
const beat = (page) => page.locator(".outline [aria-current]");

test("Church–Rosser: a link opens the proof, and a lemma is opened or taken on trust", async ({ app, page }) => {
  await app.open(PAPER, { view: "church-rosser", proof: "1" });
  await expect(beat(page)).toHaveText("The theorem");
  await page.keyboard.press("ArrowRight");
  await expect(words(page)).toContainText("this term shows that it is false");
  await app.button("open").first().click();
  await expect(beat(page)).toHaveText("A β-redex that the step contracted");
  await expect(words(page)).toContainText("put the argument in 2 places");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.menu("Picture", "Copy the proof as LaTeX");
  await expect.poll(app.clipboard).toMatch(/\\paragraph\{The theorem\.\}.*substitution lemma says/s);
  await app.press("take on trust");
  await expect(beat(page)).toHaveText("The triangle, for the left step");
  await page.getByText(/This term meets/).click();
  await page.locator(".cases li", { hasText: "An abstraction" }).getByRole("button").click();
  await expect(page.locator(".cases")).toContainText("✓ An abstraction");
});

test("Standardize: the measure falls while the sequence grows", async ({ app, page }) => {
  await app.open(PAPER, { view: "standardize" });
  await app.step("a", "(λx. x x) c");
  await app.step("", "c c");
  await app.press("its proof");
  await app.button("open").last().click();
  await expect(words(page)).toContainText("it was 1, and is now 2");
  await expect(page.locator(".measure .fallen")).toHaveText("0");
  await app.press("The standard sequence");
  await expect(words(page)).toContainText("In place of 2 steps we have a standard sequence of 3 steps");
});

test("a broken calculus is marked, takes the class's counterexample, and stays in its view", async ({ app, page }) => {
  await app.open("I (I a)", { view: "church-rosser", proof: "1" });
  await page.getByLabel("An ingredient to take away").selectOption("reduction-under-lambda");
  await expect(page.getByText("A broken calculus", { exact: true })).toBeVisible();
  await expect(words(page)).toContainText("Nothing fails on this term");
  await app.type("K (I b)");
  await expect(words(page)).toContainText("A counterexample.");
  await app.press("Search for a smallest one");
  await expect(app.editor).toHaveText("(λx y. x) ((λx. x) a)");
  await app.press("Reduce");
  await app.press("Run");
  await app.shows("λy. a");
});
