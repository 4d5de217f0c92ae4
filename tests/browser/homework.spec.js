// Marks that can be trusted, and answers that are not lost.

import { strFromU8, unzipSync } from "fflate";
import { drive, expect, sample, test } from "./app.js";
import { serveSite } from "./site.js";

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
  const question = await asking;
  expect(question.type()).toBe("beforeunload");
  await question.dismiss();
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
  expect(JSON.parse(saved)).toEqual(JSON.parse(sample("work-4.json")));
  await app.type("I a\n→ a (by β)");
  await expect(page.locator(".chain .remark")).toHaveText("remark: (by β)");
});

test("stored answers of version 2 are read as they were typed", async ({ app, page }) => {
  await app.open();
  await page.evaluate((it) => localStorage.setItem("lambda-diamond:answers-2:Sheet 3", it), sample("answers-2.json"));
  await app.openFile(sample("lesson-3.lesson"));
  await expect(page.getByLabel("Your answer")).toHaveText("--> k k (by β)");
  await expect(page.getByTestId("marking")).toHaveText("Right");
});

test("homework goes the whole way: set, answer, hand in, mark, override, export, feedback", async ({
  app,
  page,
  browser,
}) => {
  test.slow();
  const editor = page.getByRole("complementary", { name: "Deck" });
  await app.open("(λx y. x y) y a");
  await page.keyboard.press("a");
  await editor.getByLabel("Title", { exact: true }).fill("Reduce");
  await editor.getByLabel("Kind of exercise").selectOption("reduction");
  await editor.getByLabel("Points").fill("4");
  await expect(editor.getByRole("region", { name: "Its answer" })).toContainText("-> y a");
  await app.press("Add a text");
  await editor.getByLabel("Title", { exact: true }).fill("Why");
  await editor.getByLabel("Kind of exercise").selectOption("words");
  for (const option of ["Partial credit", "No verdicts"]) await editor.getByLabel(option).check();
  await expect(page.locator(".lesson h2")).toContainText("Why");
  const sheet = await app.downloaded(() => app.menu("Share", "Save it to a file"));
  await app.menu("Share", "Print it as a worksheet");
  await page.getByLabel("The answer key").check();
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await app.press("Print, or save as PDF");
  await expect(page.locator(".on-sheets")).toContainText(/My deck, answers.*1\. Reduce \(4 points\).*y a/s);
  expect(String(await app.downloaded(() => app.press("Save as LaTeX")))).toContain("\\end{document}");
  await app.press("Close");

  async function handIn(name, steps) {
    const student = drive(await browser.newPage(), app.url);
    await student.open();
    await student.openFile(sheet);
    await student.page.getByLabel("Your answer").fill(steps);
    await expect(student.button("Check")).toHaveCount(0);
    await student.press("Next");
    await student.page.locator(".in-words textarea").fill("It renames.");
    await student.press("Hand in");
    await student.page.getByLabel("Your name").fill(name);
    const file = await student.downloaded(() => student.press("Save the hand-in"));
    await student.press("Previous");
    await expect(student.page.getByTestId("marking")).toHaveText(/Right|Not yet/);
    await student.page.close();
    return file;
  }
  const files = {
    "a.json": await handIn("Student One", "-> (λz. y z) a -> y a"),
    "b.json": await handIn("Student Two", "-> (λy. y y) a -> a a"),
    "class.csv":
      'Student,ID,SIS User ID,SIS Login ID,Section\n"One, Student",1,,s1,A\n"Two, Student",2,,s2,A\n"Three, Student",3,,s3,A\n',
  };
  await app.mark(files);
  const totals = (on) => on.locator(".marks tbody td:nth-last-child(2)");
  await expect(totals(page)).toHaveText(["4", "2"]);
  await expect(page.locator(".marks")).toContainText("Three, Student 3");
  await app.press("2. Why: 2 to mark");
  const answers = page.getByRole("region", { name: "Answers" });
  await expect(answers.getByRole("listitem")).toContainText(["Student One, Student Two"]);
  await answers.getByLabel("Points").fill("1");
  await app.press("Back to the table");
  await expect(totals(page)).toHaveText(["5", "3"]);
  await page.locator(".marks td.wrong button").click();
  await expect(answers).toContainText(/Reduce this term.*λy. y y.*captur/s);
  await answers.getByLabel("Points").fill("3");
  await answers.getByLabel("Comment").fill("Rename <first>.");
  await app.press("Back to the table");
  await expect(totals(page)).toHaveText(["5", "4"]);
  expect(String(await app.downloaded(() => app.press("For Canvas")))).toContain('"Two, Student",2,,s2,A,4\r\n');
  const feedback = unzipSync(await app.downloaded(() => app.press("Feedback for each student")));
  expect(strFromU8(feedback["2-Student-Two.html"])).toMatch(/4 of 5 points.*Rename &lt;first&gt;/s);
  const marking = await app.downloaded(() => app.press("Save your marking"));
  await app.press("Open as a slide");
  await expect(page.locator("main .lesson")).toContainText(/λy. y y.*What is wrong with this answer/s);

  const other = drive(await browser.newPage(), app.url);
  await other.open();
  const late = await handIn("Student Three", "-> (λy. y y) a -> a a");
  await other.mark({ ...files, "c.json": late, "sheet.lesson": sheet, "marking.json": marking });
  await expect(totals(other.page)).toHaveText(["5", "4", "3"]);
  await other.page.close();
});

test("the editor warns of a trivial question, and of one without an answer", async ({ app, page }) => {
  await app.open("x");
  await page.keyboard.press("a");
  const kind = page.getByLabel("Kind of exercise");
  await kind.selectOption("reduction result");
  await expect(page.getByRole("region", { name: "Its answer" })).toContainText("trivial");
  await kind.selectOption("next");
  await expect(page.getByRole("alert")).toContainText("takes no single step");
});

test("a part shows its question, and statements are ticked", async ({ app, page }) => {
  await app.open();
  await app.openFile(
    "lambda-diamond lesson 3\n# T\n## Steps\nAbout `I`.\n### True?\n@exercise tick\n@given I a → a\n@given It loops. :: no",
  );
  await app.press("Next");
  await expect(page.locator(".lesson")).toContainText(/Steps: True\?.*About I/s);
  for (const [nth, word] of ["yes", "no"].entries()) await app.button(word).nth(nth).click();
  await app.press("Check");
  await expect(page.getByTestId("marking")).toHaveText("Right");
});

test("a question in parts only quotes its term, and a withheld answer is told when it cannot be read", async ({
  app,
  page,
}) => {
  await app.open();
  await app.openFile(
    "lambda-diamond lesson 3\n# Sheet\n@withhold\n## Whole\n@term I (I a)\nTake this term.\n### Part\n@exercise reduction",
  );
  await expect(page.locator(".lesson")).toContainText("I (I a)");
  await expect(app.current).toBeHidden();
  await app.press("Next");
  await app.press("Hand in");
  await expect(page.getByRole("dialog")).toContainText("Still without an answer: “Part”.");
  await app.press("Close");
  await page.getByLabel("Your answer").fill("-> I (a");
  await expect(page.getByTestId("legibility")).toContainText("never closed");
  await page.getByLabel("Your answer").fill("-> b");
  await expect(page.getByTestId("legibility")).toBeEmpty();
});
