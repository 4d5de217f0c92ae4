import { existsSync, readFileSync } from "node:fs";
import { expect, PAPER, test } from "./app.js";

test("it opens alive, and clicks reduce the paper's example", async ({ app }) => {
  await app.open();
  await app.shows(PAPER);
  await expect(app.status).toHaveText("Click an underlined redex to take a step.");
  await expect.poll(app.ink).toBeGreaterThan(2000);
  await app.current.locator('[data-path=""]').hover();
  await expect(app.status).toHaveText("β: (λy. y) c replaces x in 2 places.");
  await expect.poll(() => app.lit("variable")).toEqual(["x", "x", "x"]);
  await app.step("", "(λy. y) c ((λy. y) c)");
  await expect(app.current.locator("button.tone-1.copy")).toHaveCount(2);
  await app.step("f", "c ((λy. y) c)");
  await app.step("a", "c c");
  await expect(app.status).toHaveText("Normal form, after 3 steps.");
  await expect(app.page.getByTestId("announcement")).toContainText("β-step to c c");
});

test("going back and taking another redex adds a branch, which every view has", async ({ app, page }) => {
  await app.open();
  await app.step("", "(λy. y) c ((λy. y) c)");
  await app.press("Back");
  await app.shows(PAPER);
  await app.step("a", "(λx. x x) c");
  await page.getByLabel("Branch of the history").selectOption({ index: 0 });
  for (const view of ["Develop", "Church–Rosser", "Standardize", "Meaning", "Binding"]) {
    await app.view(view);
    await app.shows("(λy. y) c ((λy. y) c)");
  }
});

test("the keyboard alone reduces a term", async ({ app, page }) => {
  await app.open();
  await app.current.locator('[data-path="a"]').press("Enter");
  await app.shows("(λx. x x) c");
  await expect(app.current.locator("button")).toBeFocused();
  await page.keyboard.press("1");
  await app.shows("c c");
  await page.keyboard.press("ControlOrMeta+z");
  await app.shows("(λx. x x) c");
});

test("the editor makes λ, matches brackets and completes names", async ({ app, page }) => {
  await app.open();
  await app.type("(");
  await page.keyboard.type("\\x. \\lambda y. x)");
  await expect(page.locator(".cm-matchingBracket")).toHaveCount(2);
  await page.keyboard.type(" TRU");
  await page.getByRole("option", { name: /TRUE/ }).click();
  await expect(app.editor).toHaveText("(λx. λ y. x) TRUE");
  await app.shows("(λx y. x) (λt f. t)");
});

test("mistakes are underlined in place, and the text and the history stay", async ({ app, page }) => {
  await app.open();
  await app.step("a", "(λx. x x) c");
  await app.type("𝜆𝑥. 𝑥)\nλy.");
  await expect(page.locator(".findings .error")).toHaveText([/Line 1, column 6.*no opening/, /Line 2, column 1.*body/]);
  await expect(page.locator(".cm-lintRange-error").first()).toHaveText(")");
  await app.shows("(λx. x x) c");
  await app.type("z");
  await app.shows("z");
  await app.type(PAPER);
  await app.shows("(λx. x x) c");
});

test("a notice offers the other reading, and a document offers its terms", async ({ app, page }) => {
  await app.open("first\nλxy.xy");
  await app.shows("λxy. xy");
  await app.press("Read as letters");
  await app.shows("λx y. x y");
  await page.getByLabel("Which term of the document").selectOption({ index: 0 });
  await app.shows("f i r s t");
  await app.open("double = λx. x x\ndoulbe a");
  await app.press("Write double");
  await app.shows("(λx. x x) a");
});

test("by value, a blocked redex says why", async ({ app }) => {
  await app.open(PAPER, { passing: "value" });
  await expect(app.current.locator("button")).toHaveCount(1);
  await app.current.locator(".blocked").click();
  await expect(app.message).toContainText("its argument is not a value");
  await app.pass("name");
  await expect(app.current.locator("button")).toHaveCount(2);
});

test("names fold and unfold, a renamed binder is pointed out, and indices can be shown", async ({ app, page }) => {
  await app.open("K y Y 2");
  await expect(app.current).toHaveText("K y Y 2");
  await expect(app.current.locator(".hiding")).toHaveText("Y");
  await app.press("Unfold 2");
  await expect(app.current).toHaveText("K y Y (λf x. f (f x))");
  await app.press("Step");
  await expect(app.current.locator(".renamed")).toHaveText("y'");
  await app.menu("Options", "de Bruijn indices");
  await page.keyboard.press("Escape");
  await expect(app.current).toHaveText("(λ y) Y (λ λ 1 (1 0))");
});

test("runs end with a reason, and can be continued or stopped", async ({ app, page }) => {
  await app.open("Ω");
  await app.press("Run");
  await expect(page.locator(".note")).toContainText("a term came back");
  await app.open("(λx. x x x) (λx. x x x)");
  await app.press("Run");
  await app.press(/^Continue for/);
  await expect(page.locator(".side .note")).toContainText("nested deeper");
  await expect(app.status).toContainText("too long to show whole");
  await app.open(":use arithmetic\n(λx. x x 0) (λx n. (λm. x x m) (succ n))", { passing: "value" });
  await page.getByLabel("Strategy").selectOption("call-by-value");
  await app.press("Run");
  await app.press("Continue for 1,000,000 steps");
  await page.getByTestId("progress").getByRole("button").click();
  await expect(page.locator(".side .note")).toContainText("Stopped after");
});

const lennart = new URL("../../../shared/corpus/lambda-n-ways/lennart.lam", import.meta.url);
test("lennart.lam opens and runs to its end", async ({ app }) => {
  test.skip(!existsSync(lennart), "the lambda-n-ways corpus is absent");
  await app.open();
  await app.openFile(readFileSync(lennart));
  await expect(app.current).not.toHaveAttribute("data-term", PAPER);
  await app.press("Run");
  await expect(app.status).toHaveText("Normal form, after 119,697 steps.");
});

test("a dropped file opens, in any encoding that can be told", async ({ app, page }) => {
  await app.open();
  const text = (name) => `id = λx. x\r\nid ${name}\r`;
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "a.lam"));
    return transfer;
  }, text("dropped"));
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await app.shows("(λx. x) dropped");
  const utf16 = (content) => Buffer.from(content, "utf16le");
  const encodings = {
    bom: (it) => `\ufeff${it}`,
    le: (it) => utf16(`\ufeff${it}`),
    be: (it) => utf16(`\ufeff${it}`).swap16(),
    bare: utf16,
  };
  for (const [name, encode] of Object.entries(encodings)) {
    await app.openFile(encode(text(name)));
    await app.shows(`(λx. x) ${name}`);
  }
  await app.openFile(Buffer.from("caf\xe9 x", "latin1"));
  await expect(app.message).toContainText("encoding");
  await app.shows("(λx. x) bare");
  await app.openFile("-- a stray \0 in a comment\nid = λx. x\nid stray");
  await app.shows("(λx. x) stray");
});

test("an astronomical term is shown elided, and still steps", { tag: "@sweep" }, async ({ app }) => {
  const tower = Array.from({ length: 90 }, (_, at) => `d${at + 1} = λz. d${at} z d${at}`).join("\n");
  await app.open(`${tower}\n(λu. done) d90`);
  await app.menu("Options", "Fold known terms");
  await app.page.keyboard.press("Escape");
  await expect(app.current).toContainText("…");
  await app.step("", "done");
});

test("a new worker takes over from a dead one", async ({ app, page }) => {
  await app.open();
  await app.step("a", "(λx. x x) c");
  const [worker] = page.workers();
  await worker.evaluate(() => void setTimeout(close));
  await expect(app.message).toContainText("started again");
  await expect(async () => {
    await app.press("Step");
    await app.shows("c c");
  }).toPass();
});

test("memory stays level over 1,000 edits and runs", { tag: "@sweep" }, async ({ app, page }) => {
  test.slow();
  await app.open();
  const rounds = (from, to) =>
    page.evaluate(
      async ([first, last]) => {
        const shown = () => document.querySelector("[data-term]")?.dataset.term;
        const until = async (isDone) => {
          while (!isDone()) await new Promise((resolve) => setTimeout(resolve));
        };
        const editor = document.querySelector(".cm-content");
        for (let round = first; round < last; round++) {
          editor.focus();
          document.execCommand("selectAll");
          document.execCommand("insertText", false, `${2 + (round % 5)} I v${round}`);
          await until(() => shown()?.endsWith(` v${round}`));
          // Each kind of term gets its whole graph once, so that the peak does not depend on who is quicker.
          if (round < 5) await new Promise((resolve) => setTimeout(resolve, 500));
          [...document.querySelectorAll("button")].find((button) => button.textContent === "Run").click();
          await until(() => shown() === `v${round}`);
        }
      },
      [from, to],
    );
  const client = await page.context().newCDPSession(page);
  const memory = async () => {
    await client.send("HeapProfiler.collectGarbage");
    return [
      await page.workers()[0].evaluate(() => bytesOfMemory()),
      (await client.send("Runtime.getHeapUsage")).usedSize,
    ];
  };
  await rounds(0, 100);
  const [engine, heap] = await memory();
  await rounds(100, 1000);
  const [engineAfter, heapAfter] = await memory();
  expect(engineAfter - engine).toBeLessThanOrEqual(2 ** 18);
  expect(heapAfter - heap).toBeLessThan(3 * 2 ** 20);
});

test("a step far down a tall term keeps that place in sight", async ({ app }) => {
  await app.open(`f${" ((λx. g x x) (λy. y))".repeat(100)}`);
  await app.current.getByRole("button").nth(59).click();
  await expect(app.current.getByRole("button")).toHaveCount(99);
  await expect(app.current.locator(".copy").first()).toBeInViewport();
  await app.type("(λx. x) z");
  await app.shows("(λx. x) z");
  await expect(app.current).toBeInViewport();
});
