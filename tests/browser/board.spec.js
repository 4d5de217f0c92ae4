// What Present has of the board: a pen, points that come one by one, and pictures from files.

import { expect, test } from "./app.js";

const DOT =
  "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
const DECK = `lambda-diamond lesson 4
# Board
@notation plfa

## Points
@stepwise
@image A dot :: ${DOT}
First

- Second
- Third

## A graph
@term twice = λf x. f (f x)
@term twice I (I c)
@steps a

## A step
@view develop
@hide cdev
@term (λx. x x) (I c)
`;

async function present(app) {
  await app.open("a");
  await app.openFile(DECK);
  await expect(app.page.locator(".lesson h2")).toContainText("Points");
  await app.page.keyboard.press("p");
  await app.settled();
}

async function press(app, ...keys) {
  for (const key of keys) {
    await app.page.keyboard.press(key);
    await app.settled();
  }
}

test("a slide's text comes point by point, also after a reload, and goes back so", async ({ app, page }) => {
  await present(app);
  const shown = () => page.locator(".lesson :is(p, li):visible");
  await expect(page.getByRole("img", { name: "A dot" })).toBeVisible();
  await expect(shown()).toHaveText(["First"]);
  await press(app, "PageDown");
  await page.reload();
  await expect(shown()).toHaveText(["First", "Second"]);
  await press(app, "PageDown", "PageDown");
  await expect(page.locator(".definitions")).toHaveText("twice = λf x. f (f x)");
  await press(app, "PageUp", "PageUp");
  await expect(shown()).toHaveText(["First", "Second"]);
});

test("a slide keeps to its notation, and to what has been introduced", async ({ app, page }) => {
  await present(app);
  await press(app, ...Array(4).fill("PageDown"));
  await expect(page.locator(".rows li")).toHaveCount(1);
  await press(app, ...Array(4).fill("PageDown"));
  await expect(page.locator(".legend")).toContainText("gives N.");
  expect(await page.locator("main").innerText()).not.toMatch(/cdev|⁺/);
});

test("ink stays with its slide and its picture, can be undone, and is printed if asked", async ({ app, page }) => {
  await present(app);
  await press(app, ...Array(3).fill("PageDown"), "i");
  const ink = page.locator("#app .board path");
  const nodeAt = async () => {
    const [{ position }, box] = [await app.where(2), await app.canvas.boundingBox()];
    return [box.x + position.x, box.y + position.y];
  };
  const isOnNode = async () => {
    const [[x, y], box] = [await nodeAt(), await ink.boundingBox()];
    return Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y) < 6;
  };
  const [x, y] = await nodeAt();
  await page.mouse.move(x - 20, y);
  await page.mouse.down();
  await page.mouse.move(x + 20, y, { steps: 12 });
  await page.mouse.up();
  await app.press("Wipe");
  await expect(ink).toHaveCount(0);
  await press(app, "u", "Escape");
  await app.canvas.press("+");
  await app.canvas.press("Shift+ArrowLeft");
  await expect.poll(isOnNode).toBe(true);
  await page.reload();
  await app.painted();
  await expect.poll(isOnNode).toBe(true);
  await press(app, "PageUp");
  await expect(ink).toHaveCount(0);

  await page.evaluate(() => Object.assign(window, { print() {} }));
  for (const [button, count] of [
    ["Print slides with ink", 1],
    ["Print slides", 0],
  ]) {
    await app.press("Slides");
    await app.press(button);
    await expect(page.locator(".handout > section")).toHaveCount(3);
    await expect(page.locator(".handout .board path")).toHaveCount(count);
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  }
});

test("a reload keeps a blank screen and the speaker's window", async ({ app, page }) => {
  await present(app);
  const [notes] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("n")]);
  await press(app, "b");
  await page.reload();
  await expect(page.locator(".blackout")).toBeVisible();
  await notes.getByRole("button", { name: "Next" }).click();
  await expect(page.locator(".blackout")).toBeHidden();
  await expect(notes.getByText("The screen is blank")).toBeHidden();
});

test("a picture from a file is kept in the deck, and a script in it does not run", async ({ app, page }) => {
  await app.open("I c");
  await page.keyboard.press("a");
  const add = async (name, mimeType, text) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.press("Add a picture from a file…")]);
    await chooser.setFiles({ name, mimeType, buffer: Buffer.from(text) });
  };
  await add("notes.png", "image/png", "no picture");
  await expect(app.message).toContainText("is no picture");
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>top.hasRun = 1</script></svg>';
  await add("Alonzo.svg", "image/svg+xml", svg);
  await expect(page.getByRole("img", { name: "Alonzo" })).toBeVisible();
  await page.reload();
  await expect(page.getByRole("img", { name: "Alonzo" })).toBeVisible();
  expect(await page.evaluate(() => window.hasRun)).toBeUndefined();
});

test("an embedded diamond opens at its first beat, and the arrows work after a click", async ({ app, page }) => {
  await app.open("(λx. x x) (I c)", { view: "church-rosser", embed: "1" });
  const first = await app.canvas.getAttribute("aria-label");
  expect(first).not.toContain("Diamond.");
  await app.canvas.click({ position: { x: 5, y: 5 } });
  await press(app, "ArrowRight", "ArrowRight", "ArrowRight");
  await app.press("Next");
  await expect(page.locator(".verdict")).toContainText("One step cannot close this diamond");
});

test("a short history stands above the picture, and gets its column once the mouse has left", async ({ app, page }) => {
  await app.open("I (I (I (I (I (I a)))))");
  const isAbove = async () => (await app.canvas.boundingBox()).x < 100;
  for (let count = 0; count < 5; count++) {
    await app.current.locator('[data-path=""]').click();
    await app.settled();
    expect(await isAbove()).toBe(true);
  }
  await page.mouse.move(900, 600);
  await expect.poll(isAbove).toBe(false);
});
