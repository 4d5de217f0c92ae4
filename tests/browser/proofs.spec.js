// The proofs on the page, whole and broken.

import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { expect, PAPER, test } from "./app.js";

const words = (page) => page.getByTestId("proof-words");
const beat = (page) => page.locator(".outline [aria-current]");

const sheet = (page) => page.getByRole("region", { name: "The general proof" });

test("Church–Rosser: the general case leads, our term stands beside it, and a lemma can be opened", async ({
  app,
  page,
}) => {
  await app.open(PAPER, { view: "church-rosser", proof: "1" });
  await expect(beat(page)).toHaveText("The theorem");
  await page.keyboard.press("ArrowRight");
  await expect(words(page)).toContainText("this term shows that it is false");
  await app.press("A β-redex that the step contracts");
  await expect(sheet(page)).toContainText("U′[V′ / y] ⇒ (cdev U)[cdev V / y]");
  await expect(sheet(page)).toContainText("On our term");
  await sheet(page).getByText("V", { exact: true }).first().hover();
  await expect(sheet(page).locator(".instance .lit").first()).toHaveText("(λy. y) c");
  await app.press("with terms");
  await app.toggleText();
  await expect(page.locator(".spots")).toContainText("to c c");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.press("Copy the proof as LaTeX");
  await expect.poll(app.clipboard).toMatch(/\\subsection\*\{The triangle\}.*substitution lemma, 3, 4/s);
  await app.press("substitution lemma");
  await expect(beat(page)).toHaveText("The substitution lemma");
  await app.press("The variable x");
  await expect(sheet(page)).toContainText("Each line is checked");
  await app.press("Strips make the theorem");
  await expect(words(page)).toContainText("these are borrowed");
});

test("Standardize: the threads stay in sight, and a number falls each time", async ({ app, page }) => {
  await app.open(PAPER, { view: "standardize" });
  await app.step("a", "(λx. x x) c");
  await app.step("", "c c");
  await app.press("its proof");
  await app.press("A left step overtakes it");
  await expect(words(page)).toContainText("The label was 1 and is now 2, but the length behind it falls from 1 to 0");
  await app.button("Its root goes first").last().click();
  await expect(words(page)).toContainText("its label falls from 1 to 0");
  await app.press("The standard sequence");
  await expect(words(page)).toContainText("In place of 2 steps we have a standard sequence of 3 steps");
  await app.press("The step contracts the root: the label falls");
  await expect(sheet(page)).toContainText("is only tested");
});

function exercise(given) {
  const text = `lambda-diamond lesson 4\n# Holes\n\n## The triangle\n@exercise proof\n@given ${given}\n`;
  return `#lesson=${gzipSync(text).toString("base64url")}`;
}

test("the holes of a proof are filled by choosing, by typing and by ordering", async ({ app, page }) => {
  const marking = page.getByTestId("marking");
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(app.url + exercise("triangle abstraction reasons"));
  for (const [nth, reason] of ["hypothesis", "App", "definition of development", "equal terms"].entries())
    await page.getByLabel(`The reason for line ${nth + 2}`).selectOption(reason);
  await app.press("Check");
  await expect(marking).toContainText("Line 3 may be true");
  await page.getByLabel("The reason for line 3").selectOption("ξ");
  await app.press("Check");
  await expect(marking).toContainText("Right");

  await page.goto(app.url + exercise("triangle abstraction terms"));
  for (const [nth, term] of ["U", "\\y. cdev U", "\\y. cdev U"].entries())
    await page.getByRole("textbox", { name: `Line ${nth + 2}` }).fill(term);
  await app.press("Check");
  await expect(marking).toContainText("Line 2 is false, read as");

  await page.goto(app.url + exercise("triangle abstraction case"));
  await page.getByText("Put these lines in order").click();
  for (const reason of [/by definition/, /by hypothesis/, /by ξ/, /by equal/]) await app.press(reason);
  await app.press("Check");
  await expect(marking).toContainText("Right");
});

test("a broken calculus is marked, takes the class's counterexample, and stays in its view", async ({ app, page }) => {
  await app.open("I (I a)", { view: "church-rosser", proof: "1" });
  await page.getByLabel("An ingredient to take away").selectOption("reduction-under-lambda");
  await expect(page.getByText("A broken calculus", { exact: true })).toBeVisible();
  await expect(words(page)).toContainText("Nothing fails on this term");
  await expect(sheet(page).locator(".refused")).toContainText("ξ");
  await app.type("K (I b)");
  await expect(words(page)).toContainText("A counterexample.");
  await app.press("Search for a smallest one");
  await expect(app.editor).toHaveText("(λx y. x) ((λx. x) a)");
  await app.press("Reduce");
  await app.press("Run");
  await app.shows("λy. a");
});
