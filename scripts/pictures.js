// `npm run pictures`: takes the screenshots in docs/pictures/ from a fresh build.

import { join } from "node:path";
import { chromiumOptions, installChromium, installPackages } from "./install.js";
import { root, run } from "./shell.js";

installPackages();
await installChromium();
run("npm", ["run", "build"]);
const { chromium } = await import("@playwright/test");

/** @type {[name: string, example: string, clicks: string[]][]} */
const PICTURES = [
  ["reduce", "The paper’s example", ['[data-path=""]']],
  ["program", "A program, by definition", Array(5).fill(".controls .primary")],
  ["develop", "Copied, erased and created", []],
  ["diamond", "The paper’s diamond", []],
  ["tiling", "Tiling two branches", ["text=Play"]],
  ["standardize", "It gets longer", [".player .primary"]],
  ["meaning", "Y f, an infinite tree", []],
  ["hoas", "A β-step, encoded", []],
];

const browser = await chromium.launch(chromiumOptions());
for (const [name, example, clicks] of PICTURES) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 660 }, reducedMotion: "reduce" });
  await page.goto(new URL("../dist/lambda-diamond.html", import.meta.url).href);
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
await browser.close();
