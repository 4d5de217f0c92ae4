import { expect, PAPER, test } from "./app.js";

const COPIED = "(λy. y) c ((λy. y) c)";
const moving = (page) => page.locator(".moving[data-beat]");
/** The glyphs that can be seen, line by line. A gap is a space, and one wider than the type is three. */
const seen = (page) =>
  page.locator(".glyphs span").evaluateAll((spans) => {
    const visible = spans.filter(({ style }) => style.opacity === "1");
    const lines = Map.groupBy(
      visible.sort((a, b) => a.offsetTop - b.offsetTop),
      (span) => span.style.top,
    );
    const read = (line) => {
      const em = Number.parseFloat(getComputedStyle(line[0]).fontSize);
      line.sort((a, b) => a.offsetLeft - b.offsetLeft);
      const gaps = line.map((span, at) => at && span.offsetLeft - line[at - 1].offsetLeft - line[at - 1].offsetWidth);
      return line.map((span, at) => (gaps[at] > em ? "   " : gaps[at] > em / 8 ? " " : "") + span.textContent).join("");
    };
    return [...lines.values()]
      .map((line) =>
        read(line)
          .replace(/\s{3,}/g, "   ")
          .trim(),
      )
      .join("\n");
  });
const restsOn = (page, glyphs) => expect.poll(() => seen(page)).toBe(glyphs);

async function open(app, pace, term, more) {
  await app.page.addInitScript((chosen) => localStorage.setItem("lambda-diamond:pace", chosen), pace);
  await app.open(term, more);
}

test("a clicker takes a step beat by beat, and back again", async ({ app, page }) => {
  await open(app, "beat by beat", "(λx y. x y x) (f y)");
  await app.press("Present");
  await page.keyboard.press("PageDown");
  await app.shows("λy'. f y y' (f y)");
  await restsOn(page, "(λx y'. x y' x) (f y)");
  await expect(page.getByText("A binder is renamed, so that it cannot capture")).toBeVisible();
  await page.keyboard.press("PageDown");
  await restsOn(page, "λy'. x   y' x   (f y)");
  await page.keyboard.press("PageUp");
  await app.shows("(λx y. x y x) (f y)");
  await restsOn(page, "(λx y'. x y' x) (f y)");
  await page.keyboard.press("PageUp");
  await expect(moving(page)).toHaveCount(0);
  await app.shows("(λx y. x y x) (f y)");
});

test("an action in mid-motion gives the right term, and each step is read out once", { tag: "@sweep" }, async ({
  app,
  page,
}) => {
  await open(app, "slow", PAPER);
  await page.getByTestId("announcement").evaluate((region) => {
    window.heard = [];
    const listen = { subtree: true, childList: true, characterData: true };
    new MutationObserver(() => heard.push(region.textContent.trim())).observe(region, listen);
  });
  await app.step("", COPIED);
  await expect(moving(page)).toHaveCount(1);
  await expect(page.locator(".glyphs")).toHaveAttribute("aria-hidden", "true");
  await app.step("a", "(λy. y) c c");
  await app.press("Step");
  await app.shows("c c");
  await expect(moving(page)).toHaveCount(0);
  expect(await page.evaluate(() => heard)).toEqual([
    `β-step to ${COPIED}.`,
    "β-step to (λy. y) c c.",
    "β-step to c c. Normal form, after 3 steps.",
  ]);
});

test("with reduced motion the beats are stills", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(app, "slow", PAPER);
  await app.choosePicture("tree");
  await expect(app.canvas).toHaveAttribute("aria-label", /Syntax tree/);
  await page.evaluate(() => {
    window.stills = { text: new Set(), picture: new Set() };
    (function look() {
      const [glyphs, canvas] = [".glyphs", "canvas[data-moving]"].map((it) => document.querySelector(it));
      if (glyphs) stills.text.add(glyphs.outerHTML);
      if (canvas) stills.picture.add(canvas.toDataURL());
      requestAnimationFrame(look);
    })();
  });
  await app.step("", COPIED);
  await expect(moving(page)).toHaveCount(0);
  // The term before the step may be seen for a frame, and then come two beats.
  for (const count of await page.evaluate(() => [stills.text.size, stills.picture.size])) {
    expect([2, 3]).toContain(count);
  }
});

test("a key that is held down leaves no steps waiting, and no motion", async ({ app, page }) => {
  await open(app, "slow", "(λx. x x x) (λx. x x x)");
  await page.evaluate(() => {
    const press = (repeat) => dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", repeat }));
    for (let count = 0; count < 100; count++) press(count > 0);
  });
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".rows > .past")).toHaveCount(2);
  await page.keyboard.down("ArrowRight");
  await expect(page.locator(".rows > .past")).toHaveCount(3);
  await page.keyboard.down("ArrowRight");
  await expect(page.locator(".rows > .past")).toHaveCount(4);
  expect(await moving(page).count()).toBe(0);
});

test("Run plays each step in the diagram, until it is paused or done", { tag: "@sweep" }, async ({ app, page }) => {
  await open(app, "fast", "ADD 1 1");
  await app.choosePicture("diagram");
  await app.set("Options", (menu) => menu.getByLabel("Run plays each step").check());
  await app.press("Run");
  await expect(app.canvas).toHaveAttribute("data-moving");
  await app.press("Pause");
  await expect(app.status).not.toContainText("Normal form");
  await app.press("Run");
  await app.shows("λf x. f (f x)");
  await expect(page.locator(".rows > .past")).toHaveCount(7);
});

test("a step opens into its substitution", async ({ app, page }) => {
  await open(app, "instant", "(λx y. x y) y");
  await app.step("", "λy'. y y'");
  expect(await moving(page).count()).toBe(0);
  await app.press("→β, the substitution of step 1");
  await expect(page.locator(".equations .term")).toHaveText([
    "(λy. x y)[y / x]",
    "(λz. x z)[y / x]",
    "λz. (x z)[y / x]",
    "λz. x[y / x] z[y / x]",
    "λz. y z[y / x]",
    "λz. y z",
    "λy'. y y'",
  ]);
  await expect(page.locator(".clause").nth(2)).toHaveText("Lm: z ≠ x, and z is fresh for y");
});

test("in Develop all chosen redexes contract at once, and residuals keep their colours", async ({ app, page }) => {
  await open(app, "beat by beat", "(λx. x x) ((λy. y) ((λz. z) c))", { view: "develop" });
  await app.current.locator('[data-path="a"]').click();
  await restsOn(page, "(λx. x x) ((λy. y) ((λz. z) c))");
  await app.press("Play");
  await restsOn(page, "x   x\ny   ((λz. z) c)");
  await expect(page.locator(".glyphs .tone-2").first()).toBeVisible();
});

test("the diamond, a tile and the graph each move, and come to rest as the still picture", { tag: "@sweep" }, async ({
  app,
  page,
}) => {
  const picture = () => app.canvas.evaluate((canvas) => canvas.toDataURL());
  async function comesBack(action) {
    const before = await picture();
    await action();
    await expect(app.canvas).toHaveAttribute("data-moving");
    await expect.poll(picture, { intervals: [30] }).not.toBe(before);
    await expect(app.canvas).not.toHaveAttribute("data-moving");
  }
  await open(app, "normal", PAPER, { view: "church-rosser" });
  await page.waitForTimeout(300);
  const still = await picture();
  await comesBack(() => app.press("Play"));
  expect(await picture()).toBe(still);
  await app.press("two branches");
  await expect(app.canvas).toHaveAttribute("aria-label", /Grid/);
  await comesBack(() => app.press("Next tile"));
  await comesBack(() => app.press("Previous tile"));
  await app.press("Reduce");
  await expect(app.canvas).toHaveAttribute("aria-label", /graph/);
  await comesBack(() => app.press("Step"));
});

test("scrubbing a standardization is continuous, and lets go on a stage", async ({ app, page }) => {
  await open(app, "normal");
  await app.menu("Examples", "It gets longer");
  await expect(page.locator(".player .count")).toHaveText("3 / 3");
  await page.getByRole("slider").press("Home");
  await expect(page.locator(".player .count")).toHaveText("0 / 3");
  const { x, y, width, height } = await page.getByRole("slider").boundingBox();
  await page.mouse.move(x + 8, y + height / 2);
  await page.mouse.down();
  const pictures = new Set();
  for (const share of [0.1, 0.15, 0.2, 0.25]) {
    await page.mouse.move(x + share * width, y + height / 2);
    await expect(app.canvas).toHaveAttribute("data-moving");
    pictures.add(await app.canvas.evaluate((canvas) => canvas.toDataURL()));
  }
  expect(pictures.size).toBe(4);
  await page.mouse.up();
  await expect(app.canvas).not.toHaveAttribute("data-moving");
  await expect(page.locator(".player .count")).toHaveText("1 / 3");
});

test("in a short pane a moving term passes under the status line", async ({ app, page }) => {
  await page.setViewportSize({ width: 1000, height: 520 });
  await open(app, "beat by beat", `(λx. f ${"x long names ".repeat(6)}) (g a)`);
  await app.step("", `f ${"(g a) long names ".repeat(6)}`.trim());
  await expect(page.locator(".glyphs")).toHaveCSS("top", /^\d/);
  const covers = await page.locator(".steps > .status").evaluate((status) => {
    document.querySelector(".glyphs").style.pointerEvents = "auto";
    const { left, top, width, height } = status.getBoundingClientRect();
    const stacks = Array.from({ length: height }, (_, down) =>
      document.elementsFromPoint(left + width / 3, top + down),
    );
    const overlaps = stacks.filter((stack) => stack.includes(status) && stack.some((it) => it.closest(".glyphs")));
    return [...new Set(overlaps.map(([uppermost]) => uppermost === status))];
  });
  expect(covers).toEqual([true]);
});
