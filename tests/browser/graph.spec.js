import { expect, PAPER, test } from "./app.js";

const INFINITE = "(λx. y) ((λz. z z z) (λz. z z z))";

test("facts are claimed only when they are known", async ({ app }) => {
  await app.open();
  await expect(app.facts).toContainText(
    /6 terms, 7 steps.*c c.*Shortest 2 steps.*Longest 3 steps.*Strongly normalizing yes/,
  );
  await app.open("Ω");
  await expect(app.facts).toContainText(/Normal form none.*Cycle yes.*Weakly normalizing no/);
  await app.open(INFINITE);
  await expect(app.facts).toHaveText(/so farNormal form yShortest 1 stepWeakly normalizing yes$/);
});

test("a click on a node goes there by real steps", async ({ app, page }) => {
  await app.open();
  await app.clickItem("(λy. y) c c,");
  await app.shows("(λy. y) c c");
  await expect(page.locator(".past")).toHaveCount(2);
  await app.clickItem("(λx. x x) c,");
  await app.shows("(λx. x x) c");
  await expect(page.getByLabel("Branch of the history").locator("option")).toHaveCount(2);
});

test("an edge and its redex light each other", async ({ app }) => {
  await app.open();
  await app.canvas.hover(await app.where(3));
  await expect.poll(() => app.lit("redex")).toEqual(["(λy. y) c"]);
  await app.editor.hover();
  await expect.poll(() => app.lit("redex")).toEqual([]);
  const unlit = await app.canvas.screenshot();
  await app.current.locator('[data-path="a"]').hover();
  await expect.poll(async () => unlit.equals(await app.canvas.screenshot())).toBe(false);
});

test("a frontier grows by a click or by More, and what is drawn keeps its order", async ({ app }) => {
  await app.open(INFINITE);
  await expect(app.facts).toContainText("9 terms");
  const order = async () => {
    const [first, later] = [(await app.where(0)).position, (await app.where(12)).position];
    return [first.x < later.x, first.y < later.y];
  };
  const before = await order();
  await app.clickItem("frontier");
  await expect(app.facts).toContainText("10 terms");
  await app.press("More of the graph");
  await expect(app.facts).toContainText("24 terms");
  expect(await order()).toEqual(before);
  await app.set("Picture", async (menu) => {
    await menu.getByRole("button", { name: "Tidy" }).click();
    await expect(menu.getByRole("button", { name: "Tidy" })).toBeHidden();
  });
  await app.press("All of the graph");
  await expect(app.facts).toContainText("2,000 levels");
});

test("the graph of 74,761 terms is drawn, and labelled as it is zoomed", async ({ app }) => {
  await app.open("ADD 5 (ADD 3 2)");
  await app.press("All of the graph");
  await expect(app.facts).toContainText("74,761 terms, 468,700 steps", { timeout: 60_000 });
  await expect.poll(app.ink).toBeGreaterThan(30_000);
  await app.page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      window.lastLabel = text;
      fillText.call(this, text, ...place);
    };
  });
  await app.canvas.hover(await app.where(0));
  for (let turn = 0; turn < 4; turn++) await app.page.mouse.wheel(0, -1100);
  await expect.poll(() => app.page.evaluate(() => window.lastLabel ?? "")).toMatch(/ADD|λ/);
});

test("growth can be stopped, and keeps what it found", async ({ app, page }) => {
  await app.open("ADD 9 (ADD 9 9)");
  await page.evaluate(() => {
    // Stop is pressed once, at the first count. A slow machine offers it again for the layout.
    new MutationObserver((_changes, observer) => {
      const progress = document.querySelector("[data-testid=progress]");
      if (!progress?.textContent.includes("terms")) return;
      observer.disconnect();
      progress.querySelector("button").click();
    }).observe(document.body, { childList: true, characterData: true, subtree: true });
  });
  await app.press("All of the graph");
  await expect(app.facts).toContainText(/Size \d?\d,\d\d\d terms.*so far/);
});

test("drag, keys and Fit move the camera", async ({ app, page }) => {
  await app.open();
  await expect(app.facts).toBeVisible();
  const x = async () => (await app.where(0)).position.x;
  await expect(app.button("Fit")).toBeHidden();
  const start = await x();
  await app.canvas.press("ArrowLeft");
  expect(await x()).toBe(start + 60);
  await app.canvas.hover({ position: { x: 10, y: 10 } });
  await page.mouse.down();
  await app.canvas.hover({ position: { x: 50, y: 10 } });
  await page.mouse.up();
  expect(await x()).toBe(start + 100);
  await app.press("Fit");
  expect(await x()).toBe(start);
  await app.shows(PAPER);
});

test("overlays have a legend with step counts", async ({ app, page }) => {
  await app.open();
  for (const option of ["normal", "applicative", "lacking"])
    await app.set("Picture", () => page.getByLabel("Lay over the graph").selectOption(option));
  await expect(page.locator(".key span")).toHaveText(["normal: 3 steps", "applicative: 2 steps", "no step by value"]);
  const svg = String(await app.export("SVG"));
  expect(svg).toContain(">applicative: 2 steps</text>");
  // Five steps and two samples in the key are in the colour of text. One step is a ghost, with its head.
  expect(svg.match(/stroke="#1d2028"/g)).toHaveLength(7);
  expect(svg.match(/stroke="#8a8f9c".*opacity/g)).toHaveLength(2);
  await app.press("Hide normal: 3 steps");
  await expect(page.locator(".key li")).toHaveCount(2);
});

for (const picture of ["tree", "diagram"]) {
  test(`a redex can be clicked in the ${picture}`, async ({ app }) => {
    await app.open();
    await app.choosePicture(picture);
    await app.clickItem("β-redex 2");
    await app.shows("(λx. x x) c");
  });
}

test("a picture exports as PNG, SVG and TikZ, and a reduction as text and LaTeX", async ({ app }) => {
  await app.open("(λa_b. a_b a_b) c");
  await app.step("", "c c");
  const exported = async (item) => String(await app.export(item));
  expect((await exported("PNG")).slice(1, 4)).toBe("PNG");
  expect(await exported("SVG")).toMatch(/<g data-term="\(λa_b\. a_b a_b\) c" data-x="[\d.]+" data-y="[\d.]+">/);
  expect(await exported("TikZ")).toMatch(/\\begin\{tikzpicture\}.*\{\$c\\;c\$\}.*\\end\{tikzpicture\}/s);
  expect(await exported("Save as text")).toBe("(λa_b. a_b a_b) c\n  →β c c\n");
  expect(await exported("Save as LaTeX")).toContain("& \\underline{(\\lambda \\mathit{a\\_b}.");
});

test("a new picture puts out the light that the old one's edge gave", async ({ app, page }) => {
  await app.open();
  await app.canvas.hover(await app.where(3));
  await expect.poll(() => app.lit("redex")).toEqual(["(λy. y) c"]);
  await page.getByLabel("Calculus").selectOption("value");
  await expect.poll(() => app.lit("redex")).toEqual([]);
});

test("the path is flipped across a tile by a click, a key and a drag", async ({ app, page }) => {
  const [caption, rows] = [page.getByTestId("graph-caption"), page.locator(".past .term")];
  await app.open("f (I a) (I b)");
  await app.step("a", "f ((λx. x) a) b");
  await app.step("fa", "f a b");
  await expect(caption).toContainText("Click a ◇");
  await app.clickItem("Flip the tile at step 1");
  await expect(rows).toHaveText(["f (I a) (I b)", "f a (I b)"]);
  await expect(caption).toContainText("equivalent, by 1 flip");

  await page.keyboard.press("t");
  await expect(caption).toContainText("That swaps two steps");
  await page.keyboard.press("f");
  await expect(rows).toHaveText(["f (I a) (I b)", "f (I a) b"]);
  await expect(caption).toContainText("equivalent");

  const [onPath, across] = [await app.where(4), await app.where(2)];
  await app.canvas.hover(onPath);
  await page.mouse.down();
  await app.canvas.hover(across);
  await page.mouse.up();
  await expect(rows).toHaveText(["f (I a) (I b)", "f a (I b)"]);
  await app.shows("f a b");
});

test("two steps to one term are not equivalent", async ({ app, page }) => {
  await app.open("I (I x)");
  await app.step("", "(λx. x) x");
  await app.press("Back");
  await app.step("a", "(λx. x) x");
  await expect(page.getByTestId("graph-caption")).toContainText("not equivalent");
});

test("each theorem can be shown on the graph", async ({ app, page }) => {
  const caption = page.getByTestId("graph-caption");
  await app.open("f (I a) (I b) (I c)");
  await page.getByRole("navigation").getByText("Church–Rosser").click();
  await app.press("on the graph");
  await expect(caption).toContainText("until they meet");
  await page.getByRole("navigation").getByText("Standardize").click();
  await expect(caption).toContainText("the path is tight");
  await page.getByRole("slider", { name: "flip" }).press("Home");
  await expect(caption).toContainText("The reduction as given");
});

test("by value, the steps that are missing are ghosts", async ({ app, page }) => {
  await app.open(PAPER, { passing: "value" });
  await expect(page.locator(".key")).toHaveText("no step by value");
  expect(String(await app.export("SVG")).match(/data-term=/g)).toHaveLength(3);
});
