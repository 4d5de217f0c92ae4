// Students' own notation in the page, and the old meaning of old work.

import { readFile } from "node:fs/promises";
import { expect, test } from "./app.js";

test("a term steps in the notation of its document, and shows all its brackets on request", async ({ app }) => {
  await app.open("(λx. x + 1) 2");
  await app.current.locator('[data-path=""]').click();
  await expect(app.current).toHaveText("2 + 1");
  await app.type("λf x. f x x");
  await app.menu("Options", "All brackets");
  await expect(app.current).toHaveText("(λf. (λx. ((f x) x)))");
});

test("one click on a notice takes the other reading", async ({ app }) => {
  await app.open("S X Y Z");
  await app.press("Make them variables");
  await app.shows("(λx y z. x z (y z)) X Y Z");
});

test("work of version 1 keeps its meaning and its steps, until the user asks for today's", async ({ app, page }) => {
  await app.open();
  await app.openFile(await readFile(new URL("../formats/work-1-reread.json", import.meta.url)));
  await app.shows("(λy. t) r u e f a l s e");
  await page.reload();
  await app.shows("(λy. t) r u e f a l s e");
  await app.press("Read it afresh");
  await app.shows("(λx y. x) true false");
});

test("work of version 1 that means the same today is edited in today's notation", async ({ app }) => {
  await app.open();
  await app.openFile('{"format":"lambda-diamond work","version":1,"document":"I a"}');
  await app.shows("(λx. x) a");
  await app.type("(λxy.x) true false");
  await app.shows("(λx y. x) true false");
});

test("a lesson of version 1 keeps its meaning", async ({ app }) => {
  await app.open();
  await app.openFile("lambda-diamond lesson 1\n# Old\n## Page\n@term IF a THEN b ELSE c\n@steps ffff");
  await app.shows("(λt f. a t f) THEN b ELSE c");
});

test("only a phone has the λ key", async ({ app, page }) => {
  await app.open("a");
  await expect(app.button("Type λ")).toBeHidden();
  await page.setViewportSize({ width: 390, height: 844 });
  await app.type("f ");
  await app.press("Type λ");
  await page.keyboard.type("x. x");
  await app.shows("f (λx. x)");
});

test("with indices on, a step's calculation and its derivation are nameless", async ({ app, page }) => {
  await app.open("λ (λ λ 1 2 3) 0");
  await app.set("Options", (menu) => menu.getByLabel("de Bruijn indices").check());
  await app.press("Step");
  await expect(app.current).toHaveText("λ λ 1 1 2");
  await app.press("→β, the substitution of step 1");
  const lines = page.locator(".equations li");
  await expect(lines.first()).toContainText("↓₀");
  await expect(lines.last().locator(".term")).toHaveText("λ 1 1 2");
  await app.press(/^Why\?/);
  await app.toggleText();
  await expect(page.locator(".spots")).toContainText(/\(λ\sλ\s1\s2\s3\)\s0\s→\sλ\s1\s1\s2, by β/);
});

test("work of the third release keeps a number outside every λ as a numeral", async ({ app, page }) => {
  await app.open();
  await app.openFile(JSON.stringify({ format: "lambda-diamond work", version: 3, document: "(λ 0) 1" }));
  await app.shows("(λx. x) (λf x. f x)");
  await app.press("Read it afresh");
  await app.shows("(λx. x) free1");
  await expect(page.locator(".findings")).toContainText("free variable");
});
