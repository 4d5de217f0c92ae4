// Claims in the Check view: the search, its picture, and the class's own hunt.

import { expect, test } from "./app.js";

const DIAMOND = ":claim if M → N and M → P and N ≠ P\n  then for some Q: N → Q and P → Q";

test("a claim is refuted as it is typed, and its counterexample opens as a diamond", async ({ app, page }) => {
  await app.open();
  await app.type(":claim if M -> N then size N");
  await expect(page.locator(".editor")).toContainText("A count is compared with another");
  await app.type(DIAMOND);
  await app.press("Check it");
  await expect(page.getByTestId("finding")).toContainText("smallest counterexample");
  await expect(app.canvas).toHaveAttribute("aria-label", /There is no Q/);
  await app.press("Open in Church–Rosser");
  await expect(app.verdict).toContainText("the left side closes in 0 steps");
  await app.view("Check");
  await app.pass("value");
  await app.type(":claim (λx. x) M is a redex");
  await expect(page.getByTestId("finding")).toContainText("M = a a");
  await app.pass("name");
  await expect(page.getByTestId("finding")).toContainText("That is no proof");
});

test("a long search can be stopped, and says how far it got", async ({ app, page }) => {
  await app.open();
  await app.view("Check");
  await app.type(":claim if M ⇒ N then N ⇒ cdev M");
  await expect(page.getByTestId("finding")).toContainText("38,438 terms of up to 10 nodes");
  await app.press("Search further");
  await page.getByTestId("progress").getByRole("button", { name: "Stop" }).click();
  await expect(page.getByTestId("finding")).toContainText("larger ones");
  await expect(app.button("Go on")).toBeVisible();
});

test("in a talk the class hunts first", async ({ app, page }) => {
  await app.open();
  await app.view("Check");
  await app.type(":claim if M ⇒ N and N ⇒ P then M ⇒ P");
  await app.press("Present");
  const [field, finding] = [page.getByLabel("True or false?"), page.getByTestId("finding")];
  await expect(field).toBeVisible();
  await expect(finding).toHaveCount(0);
  await field.fill("I (I a)");
  await expect(finding).toContainText("no counterexample");
  await field.fill("M = (λf. f a) I");
  await expect(finding).toContainText("That refutes it");
  await field.press("PageDown");
  await expect(finding).toContainText("smallest counterexample");
});
