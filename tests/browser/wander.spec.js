// A seeded walk through the page. WANDER_SEED and WANDER_ACTIONS give another walk, or a longer one.

import { expect, test } from "./app.js";

const SEED = Number(process.env.WANDER_SEED ?? 1);
const ACTIONS = Number(process.env.WANDER_ACTIONS ?? 30);

/** Each has a free variable of its own, which every step keeps. So a view shows whose term it is about. */
const TERMS = {
  alpha: "alpha ((λx. f x x) ((λy. g y) (I a)))",
  bravo: "bravo (K (I a) (I b)) (I c)",
  delta: ":use arithmetic\ndelta ((λx. mul x x) (add 1 2))",
  gamma: "twice = λf x. f (f x)\ngamma (twice I a)",
  omega: "omega (I a) Ω",
  kappa: ":graph\nkappa ((λx. x x) (I a))",
  sigma: "sigma (I a) b ← sigma (I a) (I b) → sigma a (I b)",
  theta: ":claim if M → N then redexes N < redexes M\ntheta (I a)",
};

/** The Park–Miller generator. */
function chooser(seed) {
  let state = seed * 7919 + 1;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  return { below, among: (list) => list[below(list.length)] };
}

/** What a reload must bring back. A run's outcome, a message, what the pointer lights and all but the text of a drawing are passing. */
const screenOf = (page) =>
  page.evaluate(() => ({
    text: document.querySelector(".cm-content").textContent,
    view: document.querySelector("main").dataset.view,
    isOutOfDate: document.querySelector(".out-of-date") !== null,
    terms: [...document.querySelectorAll(".side .term")].map((term) => term.textContent.replace(/\s/g, "")),
    pressed: [...document.querySelectorAll('main [aria-pressed="true"]:not(.sketchpad *)')].map(
      (button) => button.textContent,
    ),
    chosen: [...document.querySelectorAll("header select, .side select")].map((select) => select.value),
    said: [...document.querySelectorAll(".verdict:not(.sketchpad *), .proof-words, .borrowed")].map(
      (words) => words.textContent,
    ),
  }));

async function wander(app, press, seed) {
  const { page } = app;
  const { below, among } = chooser(seed);
  const pressAny = async (locator) => {
    const usable = await locator.and(page.locator(":not([inert] *, [aria-disabled])")).filter({ visible: true }).all();
    // The middle of a redex may be another one, which will do as well.
    if (usable.length > 0) await press(among(usable), { force: true });
  };
  const named = (names) => pressAny(page.locator("main").getByRole("button", { name: names }));
  const view = async () => {
    await pressAny(page.locator(".tabs button"));
    await pressAny(page.locator(".tabs :popover-open button"));
  };
  const inkInTalk = async () => {
    await press(app.button("Present"));
    await page.keyboard.press("h");
    await page.mouse.move(200, 300);
    await page.mouse.down();
    await page.mouse.move(260, 340);
    await page.mouse.up();
    await page.keyboard.press("Escape");
    await page.keyboard.press("p");
  };
  const redex = () => pressAny(page.locator(".pickable [data-path]"));
  const actions = [
    ["edit", () => app.type(among(Object.values(TERMS)))],
    ["break the text", () => app.type(among(["(", "only = a"]))],
    ["mend the text", () => named(/^Back to that text$/)],
    ["follow a link", () => app.open(among(Object.values(TERMS)))],
    ["the browser's Back", async () => (await page.evaluate(() => navigation.canGoBack)) && page.goBack()],
    ["calculus", () => app.pass(among(["name", "value"]))],
    ["history", () => named(/^(Step|Run|Back|Forward|Take this step|Clear the history|Scramble|Back to the start)$/)],
    ["back", () => named(/^Back$/)],
    ["draw", () => named(/^(Draw it yourself|It is new|It is complete)$/)],
    ["reason", () => pressAny(page.locator(".proof-sheet :is(summary, .link)"))],
    ["pen", inkInTalk],
    ["beat", () => named(/^(Next|Previous) \w+$|^Why\?/)],
    ...Array(3).fill(["view", view]),
    ...Array(3).fill(["redex", redex]),
    ...Array(3).fill(["picture or proof", () => pressAny(page.locator("main .choice button"))]),
  ];
  const settled = async () => {
    await expect(app.editor).toBeVisible();
    await page.waitForTimeout(60);
    await expect(page.getByTestId("progress")).toBeHidden();
    await app.settled();
  };
  await page.addInitScript(() => localStorage.setItem("lambda-diamond:pace", "instant"));
  await app.open(TERMS.alpha);
  const done = [];
  for (let count = 0; count < ACTIONS; count++) {
    const [name, act] = among(actions);
    done.push(name);
    const story = `seed ${seed}, action ${count}, after: ${done.slice(-8).join(", ")}`;
    await act();
    await settled();
    await expect(page.locator(".toast.error"), story).toHaveCount(0);
    const screen = await screenOf(page);
    const strangers = Object.keys(TERMS).filter((own) => !screen.text.includes(own));
    if (!screen.isOutOfDate) expect(screen.terms.join(), story).not.toMatch(new RegExp(strangers.join("|")));
    // A reload after every action would hide what one action leaves for the next.
    if (below(4) > 0) continue;
    await page.reload();
    await expect(page.locator(".panes, .checking")).toBeVisible();
    await settled();
    await expect.poll(() => screenOf(page), { message: story }).toEqual(screen);
  }
}

test("a walk with the mouse meets no error, no stranger's term and no loss", async ({ app }) => {
  test.setTimeout(60_000 + ACTIONS * 3_000);
  await wander(app, (control, options) => control.click(options), SEED);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("nor does a walk by touch", async ({ app }) => {
    test.setTimeout(60_000 + ACTIONS * 3_000);
    await wander(app, (control, options) => control.tap(options), SEED + 1);
  });
});
