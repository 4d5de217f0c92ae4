// `npm run pictures`: takes the screenshots and the moving picture in docs/pictures/ from a fresh build.

import { join } from "node:path";
import { chromiumOptions, installChromium, installPackages, WHOLE_BROWSER } from "./install.js";
import { root, run } from "./shell.js";

installPackages();
await installChromium(WHOLE_BROWSER);
run("npm", ["run", "build"]);
const { chromium } = await import("@playwright/test");
const { default: sharp } = await import("sharp");

// Its path is computed, because the tests' helpers have no types to check.
const { fillHall } = await import(new URL("../benches/room.js", import.meta.url).href);

const PAGE = new URL("../dist/lambda-diamond.html", import.meta.url).href;
const FRAME_MS = 60;
const FRAMES_PER_STEP = 30;
const REST_MS = 900;

/** @type {[name: string, example: string, clicks: string[]][]} */
const PICTURES = [
  ["reduce", "The paper’s example", ['[data-path=""]']],
  ["graph", "A square becomes a hypercube", ['[data-path="afa"]', '[data-path=""]', '[data-path="faa"]']],
  ["tight", "It gets longer", ["text=on the graph"]],
  ["program", "A program, by definition", Array(5).fill(".controls .primary")],
  ["develop", "Copied, erased and created", []],
  ["diamond", "The paper’s diamond", []],

  ["standardize", "It gets longer", []],
  ["meaning", "Y f, an infinite tree", []],

  ["hoas", "A β-step, encoded", []],
  ["types", "A type grows more general", []],
  ["check", "A chain with a mistake", []],
];

const browser = await chromium.launch(chromiumOptions(WHOLE_BROWSER));
for (const [name, example, clicks] of PICTURES) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });
  await page.addInitScript(`localStorage.setItem("lambda-diamond:pace", "instant")`);
  await page.goto(PAGE);
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("button", { name: example }).click();
  for (const selector of clicks) {
    await page.waitForTimeout(500);
    await page.locator(selector).first().click();
  }
  await page.mouse.move(0, 0);
  await page.waitForTimeout(500);
  await page.getByRole("button", { name: "Pause" }).waitFor({ state: "hidden" });
  await page.waitForTimeout(500);
  await page.screenshot({ path: join(root, "docs", "pictures", `${name}.png`) });
  await page.close();
}

const hall = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });
await hall.addInitScript(`localStorage.setItem("lambda-diamond:pace", "instant")`);
await hall.goto(PAGE);
for (const name of ["Lessons", "The Church–Rosser theorem", "Contents", "The triangle, for all terms"]) {
  await hall.getByRole("button", { name }).click();
}
await hall.waitForTimeout(500);
for (const key of ["p", ...Array(5).fill("PageDown")]) await hall.keyboard.press(key, { delay: 300 });
await hall.waitForTimeout(1500);
await hall.screenshot({ path: join(root, "docs", "pictures", "lecture.png") });

const { relay, page: projector, walk } = await fillHall(browser, 150);
walk((/** @type {number} */ nth) => nth % 6);
await projector.waitForTimeout(6000);
await projector.screenshot({ path: join(root, "docs", "pictures", "room.png") });
await relay.stop();

// The page's clock is held, so that frames are evenly spaced however long a screenshot takes.
const page = await browser.newPage({ viewport: { width: 1280, height: 640 } });
await page.clock.install();
await page.goto(`${PAGE}?${new URLSearchParams({ term: "(λf x. f (f x)) (λy. g y y) a" })}`);
await page.getByRole("button", { name: "Picture" }).click();
await page.getByRole("button", { name: "tree", exact: true }).click();
await page.keyboard.press("Escape");
await page.waitForTimeout(500);
await page.clock.pauseAt(Date.now() + 1000);
const frames = [await page.screenshot()];
const delay = [REST_MS];
for (let step = 0; step < 3; step++) {
  await page.keyboard.press("ArrowRight");
  await page.waitForTimeout(300);
  for (let frame = 1; frame <= FRAMES_PER_STEP; frame++) {
    await page.clock.runFor(FRAME_MS);
    frames.push(await page.screenshot());
    delay.push(frame === FRAMES_PER_STEP ? REST_MS : FRAME_MS);
  }
}
await sharp(frames, { join: { animated: true } })
  .gif({ delay, colours: 64, dither: 0 })
  .toFile(join(root, "docs", "pictures", "motion.gif"));
await browser.close();
