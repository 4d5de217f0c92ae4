import { readFile } from "node:fs/promises";
import { expect, test } from "./app.js";

const FACT = "fact = Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n))))\nfact 2";
const TWO = "λf x. f (f x)";
const lines = (term) => term.locator("> div").allTextContents();

test("by definition, factorial reads as on a board, and a move opens into its steps", async ({ app, page }) => {
  await app.open(FACT, { stride: "definition" });
  await app.press("Step");
  await expect(app.current).toHaveText("IF (ISZERO 2) 1 (MUL 2 (fact′ (PRED 2)))");
  await expect(app.current.locator(".call")).toHaveText(["ISZERO", "", "2"]);
  await expect(page.locator(".where")).toHaveText("fact′ is fact after one step");
  await app.press("Run");
  await app.shows(TWO);
  await expect(page.locator(".rows > li")).toHaveCount(14);
  await expect(app.status).toHaveText("Normal form, after 64 steps.");
  await expect(app.facts).toContainText("Normal form 2");
  await expect(app.facts).not.toContainText("unknown");

  await page.locator(".present .arrow").click();
  const opened = page.getByRole("region", { name: "The steps of the run" });
  await expect(opened.locator("li")).toHaveCount(7);
  await opened.getByRole("button", { name: "Go back to line 2" }).click();
  await expect(app.current).toHaveText("(λn f. 2 (n f)) 1");
  await app.press("Standardize");
  await expect(page.getByTestId("standard-badge")).toHaveText("Your order is not standard");
});

test("a long run can be scrubbed", async ({ app, page }) => {
  await app.open("100 I a");
  await app.press("Run");
  await app.press("102 steps");
  await page.getByRole("slider", { name: "Step of the run" }).fill("99");
  await expect(page.locator(".opened .term")).toHaveText(["I (I (I a))", "I (I a)", "I a"]);
});

test("stored work of version 2 opens whole", async ({ app, page }) => {
  const saved = async () =>
    JSON.parse(await app.downloaded(() => app.menu("Share and save", "Save the work to a file")));
  const sample = await readFile(new URL("../formats/work-2.json", import.meta.url), "utf8");
  await app.open();
  await app.openFile(sample);
  await expect(app.current).toHaveText("IF FALSE 1 (MUL 2 …)");
  await expect(page.locator(".opened li")).toHaveCount(4);
  const stored = JSON.parse(sample);
  expect(await saved()).toEqual({ ...stored, version: 4, settings: { ...stored.settings, edition: 2 } });
});

test("lines break by structure, and again when the divider moves", async ({ app, page }) => {
  const term = "(λf n. IF (ISZERO n) 1 (MUL n (f (PRED n)))) (λn. ADD n n) 2";
  await app.open(term);
  await expect
    .poll(() => lines(app.current))
    .toEqual(["(λf n. IF (ISZERO n) 1 (MUL n (f (PRED n)))) ", "(λn. ADD n n) 2"]);
  const divider = page.getByRole("separator");
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(page.viewportSize().width - 20, 400);
  await page.mouse.up();
  await expect.poll(() => lines(app.current)).toEqual([term]);
  await expect(app.canvas).toBeHidden();
  await divider.press("Home");
  await expect(app.current).toBeHidden();
  await divider.press("Enter");
  await expect(app.current).toBeVisible();
  await expect(app.canvas).toBeVisible();
});

test("pointing at a variable lights its binder, and not one that it shadows", async ({ app, page }) => {
  await app.open("λx. x (λx. x x) x");
  await expect(app.current).toHaveText("λx. x (λx. x x) x");
  const box = await app.current.locator("span").first().boundingBox();
  const pointAt = (column) => page.mouse.move(box.x + (box.width * (column + 0.5)) / 17, box.y + 10);
  const starts = () => page.evaluate(() => [...(CSS.highlights.get("pointed") ?? [])].map((it) => it.startOffset));
  await pointAt(11);
  await expect.poll(starts).toEqual([8, 11, 13]);
  await pointAt(16);
  await expect.poll(starts).toEqual([1, 4, 16]);
});

test("with many redexes only the next is underlined, and all can be clicked", async ({ app }) => {
  await app.open(`f${" (I a)".repeat(7)}`);
  await expect(app.current.locator("button")).toHaveCount(7);
  await expect(app.current.locator("button[style*=background]")).toHaveCount(1);
  await app.step("a", `f${" ((λx. x) a)".repeat(6)} a`);
  await expect(app.current.locator("button[style*=background]")).toHaveCount(6);
});

test("a subterm folds where it stands, and stays folded when it is copied", async ({ app }) => {
  await app.open("(λx. f x x) (g K (h a b))");
  await app.press("Fold in place");
  await app.press("Fold h a b");
  await expect(app.current).toHaveText("(λx. f x x) (g K …)");
  await app.current.getByRole("button", { name: "Unfold K" }).click();
  await app.press("Fold in place");
  await app.press("Step");
  await expect(app.current).toHaveText("f (g (λx y. x) …) (g (λx y. x) …)");
  await app.press("Fold again");
  await expect(app.current).toHaveText("f (g K (h a b)) (g K (h a b))");
});

test("a large part that is copied gets a letter", async ({ app, page }) => {
  await app.open("Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n)))) 2");
  await app.press("Step");
  await expect(app.current).toHaveText("A A 2");
  await expect(page.locator(".where")).toHaveText(/^where A =λx\. \(λf n\. IF/);
});

test("a graph too large to read opens round the current term, and one button shows all of it", async ({ app }) => {
  await app.open("ADD 3 (ADD 1 2)");
  await expect(app.canvas).toHaveAttribute("aria-label", /round the current term/);
  await app.clickItem(/^Next: \(λn/);
  await expect(app.current).toHaveText("(λn. 3 SUCC n) (ADD 1 2)");
  await expect(app.canvas).toHaveAttribute("aria-label", /round the current term/);
  await app.press("Whole graph");
  await expect(app.canvas).toHaveAttribute("aria-label", /^Reduction graph: 651 terms/);
  await app.press("Round the current term");
  await app.clickItem(/^Earlier/);
  await expect(app.current).toHaveText("ADD 3 (ADD 1 2)");
});
