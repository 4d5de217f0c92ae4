// The teacher's desk: each decision is where it was made, and each sheet is its own.

import { strFromU8, unzipSync } from "fflate";
import { drive, expect, test } from "./app.js";

const sheetWith = (title, heading) =>
  `lambda-diamond lesson 3\n# ${title}\n@id week-1\n## ${heading}\n@exercise next\n@points 4\n@term I a`;
const QUESTION = JSON.stringify(["next", "I a", "name", "normal", []]);
const ANSWERS = { Ann: "a", Ben: "a", Cyd: "b", Dee: "b", Eve: "a" };
const handInOf = (name) =>
  JSON.stringify({
    format: "lambda-diamond hand-in",
    version: 3,
    lesson: "Week",
    id: "week-1",
    name,
    answers: [{ question: QUESTION, answer: { typed: ANSWERS[name] ?? "a" }, edition: 3 }],
  });
const filesOf = (names) => Object.fromEntries(names.map((name) => [`${name}.json`, handInOf(name)]));
const totals = (app) => app.page.locator(".marks tbody td:nth-last-child(2)");

async function enter(scope, label, text) {
  await scope.getByLabel(label).fill(text);
  await scope.getByLabel(label).blur();
}

/** The plain model: a student's own score, or else their answer's, or else the checker's. Both comments count. */
const scoreOf = (model, name) =>
  model[name]?.Points || model[ANSWERS[name]]?.Points || (ANSWERS[name] === "a" ? "4" : "0");
const commentsOf = (model, name) => [model[ANSWERS[name]]?.Comment, model[name]?.Comment].filter(Boolean);

for (const seed of [1, 2]) {
  test(`the table, the CSV and the feedback follow a plain model, from seed ${seed}`, {
    tag: seed > 1 ? "@sweep" : [],
  }, async ({ app, page }) => {
    test.slow();
    let state = seed * 7919;
    const among = (list) => {
      state = (state * 48271) % 2147483647;
      return list[state % list.length];
    };
    const [model, present, tabs] = [{}, ["Ann", "Ben", "Cyd"], [app, drive(await page.context().newPage(), app.url)]];
    let sheet = sheetWith("Week", "Step");
    const drop = async (tab) => {
      await tab.open();
      await tab.mark({ "sheet.lesson": sheet, ...filesOf(present) });
    };
    const dropInBoth = async () => {
      for (const tab of tabs) await drop(tab);
    };
    async function decide(tab, isOwn, count) {
      const [name, field] = [among(present), among(["Points", "Comment"])];
      const [key, value] = [
        isOwn ? name : ANSWERS[name],
        among(field === "Points" ? ["0", "1.5", "4", ""] : [`Note ${count}.`, ""]),
      ];
      await tab.page.locator(`[data-cell="0 ${isOwn ? present.indexOf(name) : undefined}"]`).click();
      await enter(tab.page.locator(".answers > ul > li", { hasText: name }), field, value);
      const isUndone = value !== (model[key]?.[field] ?? "") && among([true, false, false, false]);
      if (isUndone) await tab.press("Undo");
      else model[key] = { ...model[key], [field]: value };
      await tab.press("Back to the table");
    }
    const actions = [
      ...Array(3).fill((tab, count) => decide(tab, true, count)),
      ...Array(3).fill((tab, count) => decide(tab, false, count)),
      async (tab) => {
        await tab.page.reload();
        await tab.menu("Lessons", "The marks of");
      },
      async (_, count) => {
        sheet = sheetWith(`Week ${count}`, `Step ${count}`);
        present.push(...Object.keys(ANSWERS).slice(present.length, present.length + 1));
        await dropInBoth();
      },
    ];
    await dropInBoth();
    for (let count = 0; count < 16 * seed; count++) {
      await among(actions)(among(tabs), count);
      const scores = present.map((name) => scoreOf(model, name));
      for (const tab of tabs) await expect(totals(tab), `action ${count}`).toHaveText(scores);
      if (count % 4 !== 3) continue;
      const csv = String(await app.downloaded(() => app.press("Save as CSV")));
      expect([...csv.matchAll(/marked,([\d.]+)/g)].map(([, score]) => score)).toEqual(scores);
      const pages = Object.values(unzipSync(await app.downloaded(() => app.press("Feedback for each student"))));
      const told = pages
        .map(strFromU8)
        .map((html) => [/: ([\d.]+) of 4 points/.exec(html)[1], html.match(/Note \d+\./g) ?? []]);
      expect(told).toEqual(present.map((name) => [scoreOf(model, name), commentsOf(model, name)]));
    }
  });
}

test("the teacher says which column is which, and whose a stray file is", async ({ app, page }) => {
  await app.open();
  await app.mark({
    "s.lesson": sheetWith("Week", "Step"),
    ...filesOf(["Ann", "Benny"]),
    "class.csv": "Kuka,Numero\nAnn,1\nBen,2\n",
  });
  await page.getByLabel("Column Kuka").selectOption("name");
  await page.getByLabel("Column Numero").selectOption("id");
  await app.press("Mark");
  await enter(page, "Whose is Benny.json?", "Ben 2");
  await expect(page.locator(".marks tbody th")).toHaveText(["Ann", "Ben"]);
  expect(String(await app.downloaded(() => app.press("For Moodle")))).toBe(
    "Full name,ID number,Email address,Week\r\nAnn,1,,4\r\nBen,2,,4\r\n",
  );
  await app.press("Undo");
  await expect(page.locator(".marks tbody th")).toHaveText(["Ann", "Benny"]);
});

test("“Your first, in ten minutes”, for two weeks running, with the default titles", async ({ app, page }) => {
  test.slow();
  const editor = page.getByRole("complementary", { name: "Deck" });
  await app.open();
  for (const [terms, expected] of [
    [["I a", "K a b"], "1.5"],
    [["I c", "K c d"], "0"],
  ]) {
    await app.menu("Lessons", "A new deck or sheet");
    for (const term of terms) {
      await app.press("Add a question");
      await editor.getByLabel("Its term").fill(term);
      await editor.getByLabel("Kind of exercise").selectOption({ label: "Give the normal form" });
      await expect(editor.getByRole("region", { name: "Its answer" }).locator("pre")).toHaveText(term[2]);
    }
    await editor.getByLabel("No verdicts").check();
    await app.downloaded(() => app.menu("Share", "Save it to a file"));
    await app.press("Close the deck’s editor");
    await page.getByLabel("Your answer").fill("b");
    await app.press("Previous");
    await page.getByLabel("Your answer").fill("a");
    await expect(app.button("Check")).toHaveCount(0);
    await app.press("Hand in");
    await page.getByLabel("Your name").fill("Student One");
    await app.mark({ "own.json": await app.downloaded(() => app.press("Save the hand-in")) });
    if (expected === "1.5") {
      await page.locator(".marks td.wrong button").click();
      await enter(page, "Points", "0.5");
      await app.press("Back to the table");
    }
    await expect(totals(app)).toHaveText([expected]);
    await expect(page.locator(".marks")).not.toContainText("About your sheet");
    await app.press("Close");
  }
});

test("the form sets an exercise with η, one with steps and one with statements, and warns before sharing", async ({
  app,
  page,
}) => {
  const editor = page.getByRole("complementary", { name: "Deck" });
  const [kind, answer] = [editor.getByLabel("Kind of exercise"), editor.getByRole("region", { name: "Its answer" })];
  await app.open("λx. f x");
  await app.set("Options", (menu) => menu.getByLabel("η-reduction").check());
  await page.keyboard.press("a");
  await kind.selectOption("next");
  await expect(answer.locator("pre")).toHaveText("f");

  await app.press("Add a question");
  await editor.getByLabel("Its term").fill("");
  await app.press("Share");
  await expect(page.locator(".menu:popover-open")).toContainText("Mend this before you hand it out");
  await page.keyboard.press("Escape");
  await editor.getByLabel("Its term").fill("f (I a) (I b)");
  await kind.selectOption("standard");
  for (const path of ["a", "fa"]) await editor.locator(`.prepared [data-path="${path}"]`).click();
  await kind.selectOption("redex");
  await kind.selectOption("flip");
  await expect(editor.locator(".prepared")).toContainText("2 steps");

  await app.press("Add a question");
  await kind.selectOption("tick");
  await editor.getByLabel("Statement 1", { exact: true }).fill("Every term ends.");
  await editor.getByLabel("Truth of statement 1").selectOption("no");
  await kind.selectOption("next");
  await expect(editor.getByRole("alert")).toHaveCount(0);
  await kind.selectOption("tick");
  await expect(page.locator(".exercise")).toContainText("Every term ends.");

  await app.menu("Examples", "A binder must be renamed");
  await app.press("Present");
  await expect(page.locator(".lesson h2")).toContainText("Question 3");
});

test("a question in words shows its term, and “none” is an answer where verdicts are withheld", async ({
  app,
  page,
}) => {
  await app.open();
  await app.openFile(
    "lambda-diamond lesson 3\n# T\n@withhold\n## Why\n@exercise words\n@term K I Ω\n## Free\n@exercise free\n@term λx. x",
  );
  await expect(page.locator(".lesson")).toContainText("K I Ω");
  await app.press("Next");
  await page.getByLabel("There is nothing to mark").check();
  await app.press("Hand in");
  await expect(page.getByRole("dialog")).toContainText("answered 1 of 2");
});

test("a handout has a whole long reduction, one legend, and an exercise as a slide", async ({ app, page }) => {
  await app.open();
  const long = `@term f (${"I (".repeat(20)}b${")".repeat(20)})\n@steps${" a".repeat(20)}`;
  await app.openFile(
    `lambda-diamond lesson 3\n# T\n## Long\n${long}\n## Routes\n@term K a (I b)\n@overlay normal\n## Try\n@exercise next\n@term I a`,
  );
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await app.press("Contents");
  await app.press("Print slides");
  await expect(page.locator(".handout > section")).toHaveCount(3, { timeout: 40_000 });
  await expect(page.locator(".handout > div .rows > li")).toHaveCount(21);
  await expect(page.locator(".handout .key")).toHaveCount(0);
});
