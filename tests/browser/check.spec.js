// The Check view.

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app.js";

test("a student writes a wrong chain, reads the diagnosis and mends it", async ({ app, page }) => {
  await app.open("(λx y. x) y");
  await app.press("Check");
  await app.type("(λx y. x) y\n  -> λy. y");
  await expect(page.locator(".chain")).toContainText("was captured");
  await expect(page.locator(".chain mark")).toHaveText("λy. y");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("λy. y");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.type("(λx y. x) y\n  -> λz. y");
  await expect(app.verdict).toHaveText("The chain is right.");
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
});

test("a right chain opens as a history, which is copied as a chain", async ({ app, page }) => {
  await app.open("(λx. x x) (I c) →* (λx. x x) c → c c\nK a b");
  await app.press("Check them");
  await app.press("Open in Reduce");
  await app.shows("c c");
  await app.menu("Share and save", "Copy as a chain");
  await expect.poll(app.clipboard).toBe("(λx. x x) (I c)\n  →β (λx. x x) c\n  →β c c\n");
  await app.press("Standardize");
  await expect(page.locator(".side")).toContainText("not standard", { ignoreCase: true });
});

test("an Elsa file opens in Check, and a hard claim does not hold up the editor", async ({ app, page }) => {
  await app.open();
  await app.openFile("let id = \\x -> x\neval one :\n  id a\n  =b> a\n");
  await expect(page.locator(".chain")).toContainText("“=d>”");
  await app.type("Y =β Θ");
  await expect(page.locator(".chain")).toHaveAttribute("data-verdict", "undecided");
  await app.type("I a → a");
  await expect(app.verdict).toHaveText("The chain is right.");
});
