// All that the third release kept in a browser opens whole.

import { expect, sample, test } from "./app.js";

test.beforeEach(async ({ app, page }) => {
  await page.goto(`${app.url}licences.txt`);
  await page.evaluate(
    (stored) => {
      for (const area of ["localStorage", "sessionStorage"]) Object.assign(window[area], stored[area]);
    },
    JSON.parse(sample("storage-of-4832e50.json")),
  );
});

test("its tab goes on where it was, with its settings and answers", async ({ app, page }) => {
  await app.open();
  await page.evaluate(({ state }) => history.replaceState(state, ""), JSON.parse(sample("storage-of-4832e50.json")));
  await page.reload();
  await expect(page.locator(".lesson h2")).toContainText("Free variables");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(page.getByTestId("marking")).toHaveText("Right");
  await page.keyboard.press("Escape");
  await app.press("Next");
  await expect(page.locator(".in-words textarea")).toHaveValue("It copies.");
});

test("its work and its deck are on the shelf", async ({ app, page }) => {
  await app.open();
  await app.menu("Share and save", "K (I a) b");
  await app.shows("(λx y. x) a b");
  await app.menu("Lessons", "My deck");
  await expect(page.getByRole("complementary", { name: "Deck" })).toContainText("Slide 1");
});

test("its marking still counts", async ({ app, page }) => {
  await app.open();
  await app.mark({ "week-3.lesson": sample("week-3.lesson"), "one.json": sample("week-3.hand-in.json") });
  await expect(page.locator(".marks tbody td:nth-last-child(2)")).toHaveText(["5.5"]);
});

test("its link opens", async ({ app }) => {
  await app.page.goto(
    app.url +
      sample("link-3.txt")
        .trim()
        .replace(/^[^?#]*/, ""),
  );
  await app.shows("(λx y. x) a b");
});
