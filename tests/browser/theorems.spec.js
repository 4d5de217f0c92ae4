import { expect, PAPER, test } from "./app.js";

const pick = (within, path) => within.locator(`[data-path="${path}"]`).click();

test("Develop: a set, its residuals, the triangle and the derivation", async ({ app, page }) => {
  await app.open(PAPER, { view: "develop" });
  const y = page.getByTestId("parallel-step").locator(".term");
  await expect(y).toHaveText("(λy. y) c ((λy. y) c)");
  await expect(y.locator('[data-number="2"]')).toHaveCount(2);
  await app.press("triangle");
  await expect(app.canvas).toHaveAttribute("aria-label", /Y ⇒ cdev X by 2 redexes/);
  await app.press("None");
  await expect(y).toHaveText(PAPER);
  await app.press("All");
  await expect(y).toHaveText("c c");
  await app.press("derivation");
  await expect(page.getByText("The step has the label")).toBeHidden();
  await page.getByLabel("Labels").check();
  await expect(page.getByText("The step has the label 3.")).toBeVisible();
  await expect(page.getByTestId("rule-card")).toContainText("n = 1");
  await app.menu("Picture", "Copy as bussproofs");
  await expect.poll(app.clipboard).toMatch(/\\begin\{prooftree\}.*\\BinaryInfC.*\\end\{prooftree\}/s);
  await app.press("Take this step");
  await app.shows("c c");
});

test("Develop: one redex at a time, and a created redex looks different", async ({ app, page }) => {
  await app.open(PAPER, { view: "develop" });
  await app.press("All");
  await app.press("all orders");
  await expect(app.canvas).toHaveAttribute("aria-label", /Every order.*6 stages/);
  for (const [row, path] of ["", "a", "f"].entries()) await pick(page.locator("details .term").nth(row), path);
  await expect(page.getByText("Nothing of the set remains")).toBeVisible();
  await app.open("(λx. x a) (λy. y)", { view: "develop" });
  await expect(page.getByTestId("cdev").locator('[data-number="new"]')).toHaveCount(1);
});

test("Church–Rosser: the paper's diamond, by clicks alone", async ({ app, page }) => {
  await app.open();
  await app.press("Church–Rosser");
  await pick(page.getByTestId("left-side"), "a");
  await expect(app.verdict).toContainText("Both sides are the same");
  await pick(page.getByTestId("right-side"), "");
  await expect(app.verdict).toHaveText(
    /One step cannot close this diamond: the left side closes in 1 step, and the right in 2 steps/,
  );
  await app.press("a set each");
  await expect(app.verdict).toContainText("That corner is Takahashi’s cdev X");
  await app.clickItem("Edge 2 on the right");
  await expect(page.locator(".edge .term")).toHaveText(["(λy. y) c ((λy. y) c)", "c ((λy. y) c)", "c c"]);
  await app.clickItem("Corner");
  await app.shows("c c");
});

test("Church–Rosser: the residual corner can come before cdev", async ({ app }) => {
  await app.open();
  await app.menu("Examples", "A corner before the complete");
  await expect(app.verdict).toContainText("one parallel step further, on 1 redex");
  await app.clickItem("cdev X");
  await app.shows("a a b");
});

test("Church–Rosser: two branches are tiled", async ({ app }) => {
  await app.open();
  await app.step("", "(λy. y) c ((λy. y) c)");
  await app.step("f", "c ((λy. y) c)");
  await app.press("Go back to line 1");
  await app.shows(PAPER);
  await app.step("a", "(λx. x x) c");
  await app.press("Church–Rosser");
  await app.press("two branches");
  await expect(app.verdict).toHaveText("2 steps on the left and 1 step on the right.");
  await app.press("Next tile");
  await expect(app.verdict).toContainText("Tile 1");
  await app.press("Play");
  await expect(app.verdict).toContainText("The branches meet in c c");
  await app.clickItem("Corner 2,1");
  await app.shows("c c");
  await app.menu("Examples", "No normal form");
  await expect(app.verdict).toHaveText("2 steps on the left and 2 steps on the right.");
  await app.page.getByRole("slider").press("End");
  await expect(app.verdict).toContainText("The branches meet in");
});

test("Standardize: from clicks to the standard sequence", async ({ app, page }) => {
  await app.open(PAPER, { view: "standardize" });
  const [badge, caption] = [page.getByTestId("standard-badge"), page.getByTestId("stage-caption")];
  await expect(caption).toContainText("scrambled");
  await expect(app.current.locator(".left")).toHaveAttribute("data-path", "");
  await app.step("a", "(λx. x x) c");
  await expect(badge).toHaveText("Your order is standard");
  await expect(app.current.locator(".tone-dim")).toHaveCount(1);
  await app.step("", "c c");
  await expect(page.locator(".standing")).toContainText(
    "Your order is not standard Step 2 contracts a redex that encloses",
  );
  await expect(caption).toContainText("The standard reduction has the same end, after 3 steps.");
  await page.locator(".player").getByRole("button", { name: "Standardize" }).click();
  await expect(caption).toContainText("The right column is standard: 3 steps in place of 2.");
  await app.press("derivation");
  await expect(page.getByTestId("rule-card")).toContainText(`X = ${PAPER}`);
  await app.press("Take this order");
  await expect(badge).toHaveText("Your order is standard");
  await expect(page.locator(".past")).toHaveCount(3);
  await app.shows("c c");
});

test("Standardize: each example does what its name says", async ({ app, page }) => {
  await app.open();
  for (const [name, caption] of [
    ["It gets longer", "5 steps in place of 3"],
    ["It gets shorter", "erases steps 1, 2. The right column is standard: 1 step"],
    ["It is only reordered", "3 steps, as before"],
    ["but standard by value", "standard already"],
    ["δ needs its argument first", "3 steps, as before"],
  ]) {
    await app.menu("Examples", name);
    await expect(async () => {
      for (const key of ["Home", "End"]) await page.getByRole("slider").press(key);
      await expect(page.getByTestId("stage-caption")).toContainText(caption, { timeout: 500 });
    }).toPass();
  }
});

test("Meaning: the tree unfolds, stays under a step, and compares", async ({ app, page }) => {
  await app.open("Y f", { view: "meaning" });
  await expect(app.canvas).toHaveAttribute("aria-label", /6 nodes/);
  await app.clickItem("folded");
  await expect(app.canvas).toHaveAttribute("aria-label", /8 nodes/);
  await app.press("Step");
  await app.shows("(λx. f (x x)) (λx. f (x x))");
  await expect(page.getByTestId("comparison")).toContainText("equal");
  await page.getByLabel("Compare with").fill("f (f a)");
  await expect(page.getByTestId("comparison")).toContainText("different");
  await app.open("MUL 2 (PRED 2)", { view: "meaning" });
  await app.press("Skip to the normal form");
  await expect(app.current).toHaveText("2");
});

test("HOAS: the adequacy square", async ({ app, page }) => {
  await app.open("(λx. x x) c", { view: "hoas" });
  await app.toggleText();
  await expect(page.locator(".spots")).toContainText(
    /enc X is ctapp \(ctlm \(λx. ctapp x x\)\) c.*is \(λx. ctapp x x\) c.*enc Y is ctapp c c/,
  );
  await app.press("Take the left step");
  await expect(app.verdict).toContainText("no left step");
});

/** These examples are calculations, which are set as text. */
const CALCULATED = /clause by clause|one table|keeps the meaning|no model|must rename|do not commute|define nothing/;

test("every example opens, and is painted", { tag: "@sweep" }, async ({ app, page }) => {
  await app.open();
  await app.press("Examples");
  const examples = await page
    .locator(".menu .item")
    .evaluateAll((items) => items.map((item) => [item.textContent, item.parentElement.firstChild.textContent]));
  await page.keyboard.press("Escape");
  for (const [name, title] of examples.filter(([name]) => !name.includes("74,761"))) {
    const view = title.startsWith("Graphs")
      ? "reduce"
      : title.toLowerCase().replace("–", "-").replace("binding", "hoas");
    await app.menu("Examples", name);
    await expect(page.locator("main")).toHaveAttribute("data-view", view);
    if (view === "check") await expect(page.locator(".chain, .claim, .builder canvas").first()).toBeVisible();
    else if (view === "types") await expect(page.locator(".principal, .verdict").first()).toBeVisible();
    else if (CALCULATED.test(name)) await expect(page.locator(".equations").first(), name).toBeVisible();
    else await expect.poll(app.ink, name).toBeGreaterThan(100);
    await expect(page.locator(".problem, .toast.error, .findings .error")).toHaveCount(0);
  }
  expect(examples.length).toBeGreaterThan(25);
});
