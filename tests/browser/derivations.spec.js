// Derivations: asked for, built and marked.

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app.js";

const standing = (page) => page.getByTestId("derivation-standing");
const ready = (page) => expect(page.getByRole("group", { name: "Rules" })).toHaveAttribute("aria-busy", "false");

async function build({ page }, rules, press = (button) => button.click()) {
  for (const name of rules.split(" ")) {
    await ready(page);
    const before = await page.getByText(/by \S+$/).count();
    await press(page.getByRole("group", { name: "Rules" }).getByRole("button", { name, exact: true }));
    await expect.poll(() => page.getByText(/by \S+$/).count()).toBeGreaterThan(before);
  }
}

test("a step says why it is one, and why it is no left step", async ({ app, page }) => {
  await app.open("x b (I a)");
  await app.step("a", "x b a");
  await app.press(/^Why\?/);
  await expect(page.getByTestId("rule-card")).toContainText("AppR");
  await app.canvas.hover(await app.where(2));
  await expect(page.getByTestId("rule-card")).toContainText("Y = a");
  expect((await page.locator(".under-tree .lit").allTextContents()).join("")).toBe("I a");
  await app.press("a left step ↬");
  await expect(page.locator(".obstacles")).toContainText("only if the function is a variable or a constant");
  await app.press("Close the derivation");
  await expect(app.canvas).toHaveAttribute("aria-label", /graph/);
});

test("an edge says why it is a step", async ({ app, page }) => {
  await app.open("f (I a)");
  await app.canvas.hover(await app.where(1));
  await expect(page.locator(".peek")).toContainText("W asks why");
  await page.keyboard.press("w");
  await expect(page.getByTestId("rule-card")).toContainText("AppR");
});

test("a derivation of each relation is built by clicks", async ({ app, page }) => {
  await app.open("I a → ?", { view: "check" });
  for (const [goal, rules, result] of [
    ["λy. I b → ?", "ξ β", "→ λy. b"],
    ["f (I a) b ↬ ?", "AppL AppR β", "↬ f a b"],
    ["I c ⇒_? ?", "β Refl Refl", "⇒_1 c"],
    [":derivation\nsrs [I a, a]", "Red β Var", "srs [a]"],
    ["ctapp (ctlm (λx. x)) a ↬h ?", "β′", "↬h"],
    ["⊢ λx. x : ?", "Abs Var", ": a → a"],
  ]) {
    await app.type(goal);
    await expect(standing(page)).toContainText("1 goal to go");
    await build(app, rules);
    await expect(standing(page)).toHaveText("The derivation is right.");
    await expect(app.editor).toContainText(result);
  }
});

test("a derivation is built by keys, with a refusal and an undo", async ({ app, page }) => {
  await app.open("(λx. x x) (I c) ⇒ ?", { view: "check" });
  await ready(page);
  await app.button("ξ").press("Enter");
  await expect(standing(page)).toContainText("ξ needs a term of the form λy. X");
  const byKey = (button) => button.press("Enter");
  await build(app, "App", byKey);
  await expect(standing(page)).toContainText("2 goals");
  await app.button("Undo").press("Enter");
  await expect(standing(page)).toContainText("1 goal");
  await build(app, "β Refl β Refl", byKey);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await build(app, "Refl", byKey);
  await expect(app.editor).toContainText("(λx. x x) (I c) ⇒ c c");
  await page.reload();
  await expect(standing(page)).toHaveText("The derivation is right.");
});

test("an exercise is built, and marked", async ({ app, page }) => {
  await app.open();
  await app.openFile("lambda-diamond lesson 3\n# Rules\n## One\n@exercise derivation\n@term f (I a)\n@given left");
  await ready(page);
  await app.press("AppR");
  await expect(page.getByLabel("Your answer")).toHaveText(/by AppR/);
  await page.locator("form").getByRole("button", { name: "Check" }).click();
  await expect(page.getByTestId("marking")).toContainText("no rule yet");
  await ready(page);
  await app.press("β");
  await expect(standing(page)).toHaveText("The derivation is right.");
  await page.locator("form").getByRole("button", { name: "Check" }).click();
  await expect(page.getByTestId("marking")).toHaveText("Right");
});
