// One flow through all views, in the browsers that Playwright cannot drive. Each leaves its last screen in test-results/.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { serveSite } from "../browser/site.js";
import { eventually, firefox, webKit } from "./drivers.js";

const CURRENT = '[data-testid="current-term"]';
const VIEWS = {
  Develop: /cdev|complete development/,
  "Church–Rosser": /meet|closes|join/i,
  Standardize: /Your order is standard The left/,
  Meaning: /Böhm/,
  Binding: /enc|lm/,
  Reduce: /Step/,
};

function inkedPixels() {
  const canvas = document.querySelector("canvas");
  const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
  return pixels.filter((pixel) => pixel !== pixels[0]).length;
}

/** By how many pixels the text of a term passes the right edge of the steps. */
function overhang() {
  const edge = document.querySelector(".steps").getBoundingClientRect().right;
  const ends = [...document.querySelectorAll(".steps .term > * > *")].map(
    (piece) => piece.getBoundingClientRect().right,
  );
  return Math.max(...ends) - edge;
}

for (const [name, launch] of Object.entries({ Firefox: firefox, WebKit: webKit })) {
  test(name, async (t) => {
    const site = await serveSite();
    t.after(site.close);
    const browser = await launch();
    t.after(async () => {
      mkdirSync("test-results", { recursive: true });
      writeFileSync(`test-results/${name}.png`, await browser.screenshot());
      await browser.close();
    });
    const texts = (css) => browser.evaluate((it) => [...document.querySelectorAll(it)].map((e) => e.textContent), css);
    const press = (label) => eventually(() => browser.click(`//button[normalize-space()="${label}"]`));
    /** A menu is placed a moment after it opens. */
    async function openMenu(label) {
      await press(label);
      await eventually(async () => assert.equal((await texts('.menu:popover-open[style*="opacity"]')).length, 1));
    }
    const shows = (term) =>
      eventually(async () => {
        assert.equal(await browser.evaluate((it) => document.querySelector(it).dataset.term, CURRENT), term);
      });
    const assertNoProblem = async () => assert.deepEqual(await texts(".problem, .toast.error"), []);

    await t.test("every view shows its text and its picture", async () => {
      await browser.go(`${site.url}?${new URLSearchParams({ term: "(λx. x x) (I (I c))" })}`);
      await eventually(() => browser.click('//*[@data-testid="current-term"]//*[@data-path="aa"]'));
      await shows("(λx. x x) ((λx. x) c)");
      for (const [view, words] of Object.entries(VIEWS)) {
        if (["Meaning", "Binding"].includes(view)) await openMenu("More");
        await press(view);
        await eventually(async () => {
          assert.deepEqual(await texts(".tabs [aria-current]"), [view]);
          assert.match((await texts(".side"))[0], words);
          assert.ok((await browser.evaluate(inkedPixels)) > 100, view);
        });
        await assertNoProblem();
      }
      await press("Run");
      await shows("c c");
    });

    await t.test("leaving and coming back keeps the work, and the engine goes on", async () => {
      await browser.go(`${site.url}licences.txt`);
      await browser.evaluate(() => void setTimeout(() => history.back()));
      await shows("c c");
      await press("Back");
      await shows("c ((λx. x) c)");
      await assertNoProblem();
    });

    await t.test("wrapped terms are not clipped", async () => {
      await openMenu("Examples");
      await press("Factorial");
      await eventually(async () => assert.match((await texts(CURRENT))[0], /^fac/));
      for (let steps = 1; steps <= 25; steps++) {
        await press("Step");
        await eventually(async () => assert.equal((await texts(".past")).length, steps));
        assert.ok((await browser.evaluate(overhang)) <= 1, `After ${steps} steps, a term is clipped.`);
      }
    });
  });
}
