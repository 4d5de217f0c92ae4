// A lecture from a clicker: beats, slides, detours, notes, handouts and embeds.

import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { expect, PAPER, test } from "./app.js";

const folder = new URL("../../www/lessons/lectures/", import.meta.url);
const LECTURES = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));

const DECK = `lambda-diamond lesson 3
# A talk

## A talk
For the room

## Steps
@term two = λf x. f (f x)
@term (λx. x x) (I c)
@steps a root
@predict Where does it end?
@reveal In \`c c\`.
@note Take a **vote**.

## The diamond
@view church-rosser
@term ${PAPER}

## The end
> **Theorem.** $X \\Rightarrow Y$ costs $5 or $6.

| Left | Right |
| --- | --- |
| <b>bold</b> | $\\href{javascript:alert(1)}{x}$ |

\`\`\`py
@cache
  def f(): pass
\`\`\`

- outer
  - inner
`;

const fragment = (text) => `#lesson=${gzipSync(text).toString("base64url")}`;

async function begin(app, text) {
  await app.page.addInitScript(() => localStorage.setItem("lambda-diamond:pace", "instant"));
  await app.page.goto(app.url + fragment(text));
  await expect(app.page.locator(".lesson")).toBeVisible();
  await app.page.keyboard.press("p");
  await app.settled();
}

/** The words and terms on the screen, without those of its controls. */
async function screen(app) {
  await app.settled();
  return app.page.evaluate(() => {
    const parts = ".lesson, .in-question, .term, .verdict, .legend, .proof-words, .graph-caption, .count";
    const texts = [...document.querySelectorAll(parts)].map((part) => part.checkVisibility() && part.textContent);
    const toCome = document.querySelectorAll(".to-come").length;
    return [...texts, toCome, document.querySelector("canvas")?.ariaLabel].filter(Boolean).join("\n");
  });
}

async function click(app, key) {
  await app.page.keyboard.press(key);
  return screen(app);
}

for (const [nth, text] of LECTURES.entries()) {
  test(`lecture ${nth + 1} is given by PageDown, and taken back by PageUp`, { tag: nth > 0 ? "@sweep" : [] }, async ({
    app,
    page,
  }) => {
    test.slow();
    await begin(app, text);
    const slides = text.match(/^## /gm).length;
    const seen = [await screen(app)];
    while (!seen.at(-1).includes(`page ${slides} of ${slides}`)) {
      seen.push(await click(app, "PageDown"));
      expect(seen.at(-1)).not.toBe(seen.at(-2));
      await expect(page.locator(".problem, .toast.error, .tex:not(:has(math))")).toHaveCount(0);
      const overflow = await page.locator(".lesson").evaluate((it) => it.scrollHeight - it.clientHeight);
      expect(overflow, seen.at(-1)).toBeLessThan(2);
      if (seen.length !== 30) continue;
      await page.reload();
      await expect.poll(() => screen(app)).toBe(seen.at(-1));
      await page.keyboard.press("d");
      await page.keyboard.type("K I\n");
      await expect(page.locator(".lesson")).toHaveCount(0);
      await click(app, "PageDown");
      expect(await click(app, "r")).toBe(seen.at(-1));
    }
    expect(seen.length).toBeGreaterThan(2 * slides);
    for (const earlier of seen.reverse().slice(1)) expect(await click(app, "PageUp")).toBe(earlier);
  });
}

test("a question shows its term, then its answer, then its steps", async ({ app, page }) => {
  await begin(app, DECK);
  await expect(page.locator(".title-page")).toContainText("For the room");
  await page.keyboard.press("PageDown");
  await expect(page.locator(".in-question")).toContainText("(I c)");
  await expect(page.locator(".lesson")).not.toContainText("In c c");
  await page.keyboard.press("PageDown");
  await expect(page.locator(".lesson")).toContainText("In c c");
  await app.shows("(λx. x x) ((λx. x) c)");
  // No press is lost, however fast they come.
  for (let count = 0; count < 7; count++) await page.keyboard.press("PageDown");
  await expect(app.verdict).toContainText("One step cannot close this diamond");
});

test("the diamond and the triangle are built beat by beat, and keep their term", async ({ app, page }) => {
  await app.open(PAPER, { view: "church-rosser" });
  await app.press("Present");
  for (const words of ["has 2 redexes", "to the left", "to the right", "Can the two meet", "cannot", "cannot"]) {
    await expect(app.verdict).toContainText(words);
    await click(app, "PageDown");
  }
  await app.shows(PAPER);
  await page.keyboard.press("[");
  await page.keyboard.press("Home");
  await expect(page.locator(".legend")).toContainText("X has 4 sets of redexes");
  await expect(page.getByTestId("cdev")).toBeHidden();
  for (let count = 0; count < 5; count++) await click(app, "PageDown");
  await expect(app.canvas).toHaveAttribute("aria-label", /cdev X/);
  await app.shows(PAPER);
});

test("no control keeps the keys, and the controls wait for the pointer", async ({ app, page }) => {
  await app.open();
  await page.keyboard.press("p");
  await expect(page.locator(".bar")).toHaveCSS("opacity", "0");
  await page.mouse.move(300, 300);
  await page.mouse.move(320, 320);
  await expect(page.locator(".bar")).toHaveCSS("opacity", "1");
  const strategy = page.getByLabel("Strategy");
  await strategy.selectOption("applicative");
  await strategy.focus();
  await page.keyboard.press("ArrowRight");
  await app.shows("(λx. x x) c");
  await expect(strategy).toHaveValue("applicative");
  await page.keyboard.press("1");
  await app.shows("c c");
  await app.press("Picture");
  await page.keyboard.press("PageUp");
  await app.shows("(λx. x x) c");

  await page.keyboard.press("b");
  await expect(page.locator(".blackout")).toBeVisible();
  await page.keyboard.press("PageDown");
  await expect(page.locator(".blackout")).toHaveCount(0);
  await app.shows("(λx. x x) c");
});

test("a detour has the slide's definitions, outlasts a reload, and returns to the beat", async ({ app, page }) => {
  await begin(app, DECK);
  for (let count = 0; count < 3; count++) await page.keyboard.press("PageDown");
  await app.shows("(λx. x x) c");
  const left = await screen(app);
  await page.keyboard.press("d");
  await page.keyboard.type("two g\n");
  await page.keyboard.press("PageDown");
  await app.shows("λx. g (g x)");
  await page.reload();
  await app.shows("λx. g (g x)");
  expect(await click(app, "Escape")).toBe(left);
  await app.menu("Examples", "A cycle of five");
  await expect(page.locator(".detour")).toBeVisible();
  expect(await click(app, "r")).toBe(left);
});

test("the speaker's window has the notes and the next beat, and takes the clicker", async ({ app, page }) => {
  await begin(app, DECK);
  const [notes] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("n")]);
  const next = notes.getByRole("region", { name: "Next" });
  await expect(next).toContainText("A new slide: Steps");
  await notes.keyboard.press("PageDown");
  await expect(notes.getByRole("region", { name: "Notes" })).toHaveText("Take a vote.");
  await expect(next).toContainText("The answer: In c c");
  await expect(page.locator("main")).not.toContainText("vote");
  await page.reload();
  await expect(page.locator(".in-question")).toBeVisible();
  await page.keyboard.press("PageDown");
  await expect(next).toContainText("A step to (λx. x x) c");
});

test("a page of text has formulas, tables and code, and all else stays text", async ({ app, page }) => {
  await begin(app, DECK.replace(/## A talk.*(?=## The end)/s, ""));
  const text = page.locator(".text-page");
  await expect(text.locator("blockquote math")).toHaveText("X⇒Y");
  await expect(text.locator("blockquote")).toContainText("costs $5 or $6.");
  await expect(text.locator("td").first()).toHaveText("<b>bold</b>");
  await expect(text.locator("[href], b")).toHaveCount(0);
  expect(await text.locator("pre").textContent()).toBe("@cache\n  def f(): pass");
  await expect(text.locator("li li")).toHaveText("inner");
  await expect(page.locator(".blank, .panes")).toHaveCount(0);
});

test("a deck prints a slide to a page, at its last beat, with vector pictures", async ({ app, page }) => {
  await begin(app, DECK);
  const before = await screen(app);
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await app.press("Slides");
  await app.press("Print slides");
  const sheets = page.locator(".handout > section");
  await expect(sheets).toHaveCount(4);
  await expect(sheets.nth(1).locator("[data-term]")).toHaveAttribute("data-term", "c c");
  await expect(sheets.nth(2)).toContainText("One step cannot close this diamond");
  await expect(sheets.locator("img")).toHaveCount(2);
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(4);
  expect(pdf).not.toContain("/Subtype /Image");
  await expect(sheets).toHaveCount(0);
  expect(await screen(app)).toBe(before);
});

test("inside reveal.js, with the guide's lines, a clicker goes through an embed and on", async ({ app, page }) => {
  const guide = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
  const [, lines] = /```js\n(.*?)```/s.exec(guide);
  const reveal = (name) => readFileSync(new URL(`../../node_modules/reveal.js/dist/${name}`, import.meta.url), "utf8");
  const embed = `<iframe src="${app.url}?term=I (I c)&embed=1" width="960" height="480"></iframe>`;
  const slides = ["Before", embed, "After"].map((slide) => `<section>${slide}</section>`).join("");
  const host = createServer((_, response) => {
    response.writeHead(200, { "Content-Type": "text/html", Connection: "close" });
    response.end(`<!doctype html><div class="reveal"><div class="slides">${slides}</div></div>`);
  });
  await new Promise((resolve) => host.listen(0, "127.0.0.1", resolve));
  await page.goto(`http://127.0.0.1:${host.address().port}/`);
  host.close();
  await page.addStyleTag({ content: reveal("reveal.css") });
  await page.addScriptTag({ content: `${reveal("reveal.js")}\nReveal.initialize({ transition: "none" });\n${lines}` });
  const frame = page.frameLocator("iframe");
  const [term, slide] = [frame.getByTestId("current-term"), page.locator("section.present")];
  await expect(slide).toHaveText("Before");
  await expect(term).toHaveAttribute("data-term", /./);
  await page.keyboard.press("PageDown");
  await expect(frame.locator("canvas")).toBeVisible();
  await expect.poll(() => frame.locator("html").evaluate(() => document.hasFocus())).toBe(true);
  for (const result of ["(λx. x) c", "c"]) {
    await page.keyboard.press("PageDown");
    await expect(term).toHaveAttribute("data-term", result);
  }
  expect(await frame.locator("html").evaluate((it) => [it.scrollWidth, it.scrollHeight])).toEqual([960, 480]);
  await page.keyboard.press("PageDown");
  await expect(slide).toHaveText("After");
  await page.keyboard.press("PageUp");
  await expect(slide.locator("iframe")).toBeVisible();
});

test("a long text shrinks to fit, and at home a question shows its term too", async ({ app, page }) => {
  const items = Array.from({ length: 14 }, (_, nth) => `- Point ${nth}`).join("\n");
  await begin(app, `lambda-diamond lesson 3\n# Long\n## Points\n${items}\n## Ask\n@term I a\n@predict And now?`);
  await expect(page.getByText("Point 13")).toBeInViewport({ ratio: 1 });
  await click(app, "PageDown");
  await page.keyboard.press("p");
  await expect(page.locator(".in-question")).toHaveText("I a");
});
