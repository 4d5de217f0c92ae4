// A lesson's text, on the page, on paper and in feedback.

import { strFromU8, unzipSync } from "fflate";
import { expect, sample, test } from "./app.js";

const TEXT = String.raw`This is **not** hard, Dvořák. A pen costs $5 and a book $10. Show $M \to_\beta^{*} \mathsf{N}$`;
const SHEET = `lambda-diamond lesson 3\n# Prose\n## Why\n@exercise words\n${TEXT}`;

async function expectTheText(place) {
  await expect(place).toContainText("This is not hard, Dvořák. A pen costs $5 and a book $10. Show");
  await expect(place.locator("strong", { hasText: "not" })).toHaveCount(1);
  await expect(place.locator("math")).toHaveCount(1);
  await expect(place.locator("math msubsup")).toHaveText(/→\s*(β|𝛽)\s*[∗*]/u);
}

test("one text is the same on the page, on paper and in feedback", async ({ app, page }) => {
  await app.open();
  await app.openFile(SHEET);
  await expectTheText(page.locator(".lesson"));
  await page.locator(".in-words textarea").fill("So.");
  await app.press("Hand in");
  await page.getByLabel("Your name").fill("Student One");
  const handIn = await app.downloaded(() => app.press("Save the hand-in"));

  await app.press("Contents");
  await app.press("Print a worksheet");
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await app.press("Print, or save as PDF");
  await expectTheText(page.locator(".on-sheets"));
  expect(String(await app.downloaded(() => app.press("Save as LaTeX")))).toContain(
    String.raw`This is \textbf{not} hard, Dvořák. A pen costs \$5 and a book \$10. Show $M \to_\beta^{*} \mathsf{N}$`,
  );
  await app.press("Close");

  await app.mark({ "one.json": handIn });
  const [feedback] = Object.values(unzipSync(await app.downloaded(() => app.press("Feedback for each student"))));
  const reader = await page.context().newPage();
  await reader.setContent(strFromU8(feedback));
  await expectTheText(reader.locator("body"));
});

test("a formula puts no id and no link into the page", async ({ app, page }) => {
  await app.open();
  await app.openFile(String.raw`lambda-diamond lesson 3
# T
## P
$$x \tag{1} \label{editor}$$

See $\ref{editor}$ and $\eqref{editor}$.`);
  await expect(page.locator(".lesson math").first()).toBeVisible();
  await expect(page.locator(".lesson .tex").locator("[id], [href]")).toHaveCount(0);
});

for (const version of [1, 2, 3]) {
  test(`lessons of version ${version} look as they did in the third release`, async ({ app, page }) => {
    const stored = JSON.parse(sample("prose-of-4832e50.json")).filter((it) => it.version === version);
    await app.open();
    const pages = stored.map(({ text }, nth) => `## Page ${nth}\n${text}\n`);
    await app.openFile(`lambda-diamond lesson ${version}\n# Prose\n${pages.join("")}`);
    for (const [nth, { text, html }] of stored.entries()) {
      if (nth > 0) await app.press("Next");
      await expect(page.locator(".lesson h2")).toContainText(`Page ${nth}`);
      const shown = () =>
        page.locator(".lesson [aria-live]").evaluate((words) => {
          const copy = words.cloneNode(true);
          copy.querySelector("h2").remove();
          for (const formula of copy.querySelectorAll(".tex")) formula.replaceChildren(formula.textContent);
          return copy.innerHTML;
        });
      await expect.configure({ soft: true, timeout: 3000 }).poll(shown, { message: text }).toBe(html);
    }
  });
}
