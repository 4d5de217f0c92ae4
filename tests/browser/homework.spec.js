// Marks that can be trusted, and answers that are not lost.

import { readFileSync } from "node:fs";
import { drive, expect, test } from "./app.js";
import { serveSite } from "./site.js";

const sample = (name) => readFileSync(new URL(`../formats/${name}`, import.meta.url), "utf8");
const SHEET =
  "lambda-diamond lesson 3\n# Week 1\n## One\n@exercise standard\n@term f (I a) (I b)\n@steps a fa\n@solution";

test("the page asks which file is the sheet, and two files of one name are two students", async ({ app, page }) => {
  await app.open();
  const chooser = page.waitForEvent("filechooser");
  await app.menu("Lessons", "Mark a sheet");
  const files = [
    ["hw.lc", "eval q : a"],
    ["sheet.lc", "-- Fill in the steps.\neval q : (\\x -> x) a =d> a"],
    ["hw.lc", "eval q : (\\x -> x) a =b> a"],
    ["essay.pdf", "%PDF-1.7"],
  ];
  await (await chooser).setFiles(
    files.map(([name, text]) => ({ name, buffer: Buffer.from(text), mimeType: "text/plain" })),
  );
  await expect(app.button("Mark")).toBeDisabled();
  await page.getByLabel("sheet.lc").check();
  await app.press("Mark");
  await expect(page.locator(".marks tbody tr")).toHaveText(["hw.lc00", "hw.lc (2)11", /is a PDF/]);
});

test("a solution by clicks is shown beside the attempt, and solves nothing", async ({ app, page }) => {
  await app.open();
  await app.openFile(SHEET);
  await page.locator('.exercise [data-path="a"]').click();
  await app.press("Show the solution");
  await expect(page.locator(".solution .term")).toHaveText(["f (I a) (I b)", "f a (I b)"]);
  await expect(page.getByTestId("marking")).toContainText("Not yet");
  await app.press("Finish");
  await expect(app.message).toContainText("1 exercise to go");
});

test("with full storage, leaving the page asks first", async ({ app, page }) => {
  await app.open();
  await app.openFile(SHEET);
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await page.locator('.exercise [data-path="fa"]').click();
  const asking = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  expect((await asking).type()).toBe("beforeunload");
});

test("a tab whose release is gone offers to reload for the lessons", async ({ browser }) => {
  const site = await serveSite();
  const app = drive(await browser.newPage({ serviceWorkers: "block" }), site.url);
  await app.open();
  await app.page.route(/assets\/parts-/, (route) => route.fulfill({ status: 404 }));
  await app.press("Lessons");
  await expect(app.message).toContainText("a new release");
  await app.page.unrouteAll();
  await Promise.all([app.page.waitForEvent("load"), app.press(/^Reload the page/)]);
  await app.menu("Lessons", "Terms and brackets");
  await expect(app.page.locator(".lesson")).toBeVisible();
  await app.page.close();
  site.close();
});

test("stored work of version 2 keeps its comment until it is read afresh", async ({ app, page }) => {
  await app.open();
  await app.openFile(sample("work-2-reread.json"));
  await expect(app.verdict).toHaveText("The chain is right.");
  await app.press("Read it afresh");
  await expect(app.verdict).toContainText("1 wrong");
  const saved = await app.downloaded(() => app.menu("Share and save", "Save the work to a file"));
  expect(JSON.parse(saved)).toEqual(JSON.parse(sample("work-3.json")));
  await app.type("I a\n→ a (by β)");
  await expect(page.locator(".chain .remark")).toHaveText("remark: (by β)");
});

test("stored answers of version 2 are read as they were typed", async ({ app, page }) => {
  await app.open();
  await page.evaluate((it) => localStorage.setItem("lambda-diamond:answers-2:Sheet 3", it), sample("answers-2.json"));
  await app.openFile(sample("lesson-3.lesson"));
  await expect(page.getByLabel("Your answer")).toHaveValue("--> k k (by β)");
  await expect(page.getByTestId("marking")).toHaveText("Right");
});
