// What students build: a graph, a valley, and the family of parallel reducts.

import { expect, test } from "./app.js";

const SQUARE = "f (I a) (I b)";
const ZIGZAG = "I a (I a)\n  ← (λx. x x) (I a)\n  → (λx. x x) a";

function padOf({ page, ...app }, act) {
  const redexes = page.getByRole("group", { name: "The term at hand" }).getByRole("button");
  const pad = {
    standing: page.getByTestId("drawing-standing"),
    async use(control) {
      await act(control);
      await app.settled();
    },
    async pick(opener, nth) {
      await pad.use(app.button(opener));
      await pad.use(page.locator(".menu:popover-open .item").nth(nth));
    },
    redex: (nth) => pad.use(redexes.nth(nth)),
    countRedexes: () => redexes.count(),
  };
  return pad;
}

test("a square is drawn by clicks, and its mistakes are told", async ({ app, page }) => {
  const pad = padOf({ ...app, page }, (control) => control.click());
  const node = async (nth) => app.canvas.click(await app.where(2 * nth));
  await app.open(SQUARE);
  await app.press("Draw it yourself");
  for (const _ of [1, 2]) {
    await pad.redex(0);
    await pad.use(app.button("It is new"));
  }
  await app.press("It is complete");
  await expect(pad.standing).toContainText("lacks 2 edges");
  await node(0);
  await pad.redex(1);
  await pad.use(app.button("It is new"));
  await pad.redex(0);
  await app.press("It is new");
  await expect(pad.standing).toContainText("one term drawn twice");
  await node(1);
  await expect(pad.standing).toContainText("another term");
  await node(2);
  await expect(app.editor).toContainText("f (I a) b → f a b");
  await page.reload();
  await app.press("It is complete");
  await expect(pad.standing).toHaveText("It is complete, with 4 terms and 4 edges.");
  await app.press("Undo");
  await app.view("Check");
  await expect(page.locator(".checking")).toContainText("lacks 1 edge");
});

test("a graph is drawn by keyboard alone", async ({ app, page }) => {
  const pad = padOf({ ...app, page }, (control) => control.press("Enter"));
  await app.open(":graph\nI (I x)");
  await pad.redex(0);
  await pad.use(app.button("It is new"));
  await pad.redex(0);
  await page.getByLabel("Result").fill("y");
  await page.keyboard.press("Enter");
  await expect(app.editor).not.toContainText("y");
  await page.getByLabel("Result").fill("x");
  await page.keyboard.press("Enter");
  await expect(app.editor).toContainText("I x → x");
  await pad.pick("Go to a term", 0);
  await pad.redex(1);
  await pad.pick("I have it", 1);
  await expect(pad.standing).toContainText("there already");
});

test("in a talk, Next adds an edge and then says that the graph is complete", async ({ app, page }) => {
  await app.open(`:graph\n${SQUARE}`);
  await app.press("Present");
  for (const edges of ["1 edge", "2 edges", "3 edges", "4 edges"]) {
    await app.settled();
    await page.keyboard.press("PageDown");
    await expect(app.canvas).toHaveAttribute("aria-label", new RegExp(edges));
  }
  await page.keyboard.press("PageDown");
  await expect(page.getByTestId("drawing-standing")).toContainText("It is complete");
});

test("Check opens the witness of a conversion, whose graphs grow until they touch", async ({ app, page }) => {
  await app.open("Y m =β m (Y m)");
  await app.view("Check");
  await app.press("Show the common reduct");
  await expect(page.getByTestId("conversion")).toContainText("Both graphs grow");
  await page.getByRole("slider", { name: "beat" }).press("End");
  await expect(page.getByTestId("conversion")).toContainText("2 steps on the left and 1 step on the right");
  await app.type("Y f =β Y g");
  await app.press("Show the two trees");
  await expect(page.locator("main")).toHaveAttribute("data-view", "meaning");
});

test("a student lays the tile of a peak", async ({ app, page }) => {
  await app.open(ZIGZAG, { view: "church-rosser" });
  await page.getByLabel("Lay the tiles yourself").check();
  await app.press("Lay the tile");
  await expect(page.locator(".side")).toContainText("Left and Right: not yet");
  for (const redex of await page
    .getByRole("group", { name: / side$/ })
    .getByRole("button")
    .all())
    await redex.click();
  await app.settled();
  await app.press("Lay the tile");
  await expect(page.getByTestId("conversion")).toContainText("meet in a a");
});

test("Develop opens on all parallel reducts, and h falls when a step copies a redex", async ({ app, page }) => {
  await app.open("(λx. x x) (I c)", { view: "develop" });
  await expect(page.locator(".legend")).toContainText("4 sets of redexes");
  await app.clickItem(/^c c, a parallel reduct/);
  await expect(page.getByTestId("parallel-step")).toContainText("c c");
  await page.getByText("One redex at a time").click();
  await page.locator("details .term").first().getByRole("button").first().click();
  await expect(page.locator(".height")).toHaveText(["h = 3", "h = 2"]);
});
