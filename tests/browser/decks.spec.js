// Making a deck from the screen.

import { expect, PAPER, test } from "./app.js";

function editorOn(page) {
  const editor = page.getByRole("complementary", { name: "Deck" });
  return {
    titles: editor.locator(".slides > li > .item"),
    press: (name) => editor.getByRole("button", { name, exact: true }).click(),
    fill: (label, text) => editor.getByLabel(label, { exact: true }).fill(text),
    text: editor.getByLabel("The deck’s text"),
    mistake: editor.getByRole("alert"),
  };
}

async function picture(app) {
  await app.settled();
  return [await app.canvas.getAttribute("aria-label"), await app.page.locator(".side .term").allTextContents()];
}

test("ten slides are made without a directive, and their link shows what the screen did", { tag: "@sweep" }, async ({
  app,
  page,
  context,
}) => {
  test.slow();
  const deck = editorOn(page);
  await app.open();
  await app.step("a", "(λx. x x) c");
  const shown = [await picture(app)];
  await app.menu("Share and save", "Add as a slide");
  await deck.fill("The deck’s title", "Week 3");
  const examples = [
    "Two strategies part ways",
    "Blocked by value",
    "A program, by definition",
    "Every order ends",
    "Tiling two branches",
    "It gets longer",
    "A β-step, encoded",
    "Y f, an infinite tree",
  ];
  for (const example of examples) {
    await app.menu("Examples", example);
    await app.settled();
    if (/program|Tiling/.test(example)) await page.keyboard.press("ArrowRight");
    shown.push(await picture(app));
    await deck.press("Add as a slide");
    await deck.fill("Title", example);
    await expect(page.locator(".lesson h2")).toContainText(example);
    expect(await picture(app)).toEqual(shown.at(-1));
  }
  await deck.press("Add a text");
  await deck.fill("Text", "@home\n## is no heading, and $x^2$ is a formula");
  await expect(page.locator(".text-page")).toContainText("@home ## is no heading");
  await expect(page.locator(".text-page msup")).toBeVisible();
  await expect(deck.titles).toHaveCount(10);

  await app.menu("Share", "Copy its link");
  await expect(app.message).toContainText("copied");
  const link = await app.clipboard();
  await context.clearCookies();
  await page.goto("about:blank");
  await page.goto(link);
  for (const [nth, expected] of shown.entries()) {
    await expect(page.locator(".lesson")).toContainText(`Week 3, page ${nth + 1} of 10`);
    expect((await picture(app))[0]).toEqual(expected[0]);
    await page.locator(".turning").getByRole("button", { name: "Next" }).click();
  }
});

test("slides are moved and removed with undo, and the deck is kept", async ({ app, page }) => {
  const deck = editorOn(page);
  await app.open();
  await app.menu("Lessons", "A new deck or sheet");
  await deck.press("Add a title page");
  await expect(page.locator(".title-page")).toContainText("My deck");
  await deck.press("Add as a slide");
  await deck.fill("Title", "Copying");
  await deck.press("Move the slide up");
  await expect(deck.titles).toHaveText(["1 Copying", "2 My deck"]);
  await deck.press("Remove");
  await expect(deck.titles).toHaveText(["1 My deck"]);
  await deck.press("Undo");
  await deck.press("Undo");
  await expect(deck.titles).toHaveText(["1 My deck", "2 Copying"]);
  await deck.press("Redo");
  await page.reload();
  await expect(deck.titles).toHaveText(["1 Copying", "2 My deck"]);
  await page.goto("about:blank");
  await app.open("x");
  await app.menu("Lessons", "My deck, 2 slides");
  await app.shows(PAPER);

  await page.getByLabel("Kind of exercise").selectOption("next");
  await page.getByLabel("Your answer").fill("(λy. y) c ((λy. y) c)");
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("marking")).toHaveText("Right");
});

test("the text is edited beside its preview, with a mistake at its line", async ({ app, page }) => {
  const deck = editorOn(page);
  await app.open();
  await page.keyboard.press("a");
  await deck.press("text");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText("\n## Second\n@term K a b\n@steps ff");
  await expect(deck.mistake).toContainText("Line 10 of the lesson: Step 1 cannot be made");
  await expect(page.locator(".source .cm-lintRange-error")).toHaveText("@steps ff");
  await page.keyboard.press("Backspace");
  await expect(deck.mistake).toHaveCount(0);
  await app.shows("(λy. a) b");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(deck.text).not.toContainText("Second");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText("See $\\fracc{a}{b}$.");
  await expect(deck.mistake).toContainText(/Line 8 of the lesson: a formula cannot be read.*fracc/);
  await page.keyboard.insertText("\n@trem I a");
  await expect(deck.mistake).toContainText("There is no @trem");
  await app.press("Present");
  await expect(app.message).toContainText("not your latest text");
});
