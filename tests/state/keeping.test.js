// Any order of what a user does and what befalls the page leaves stored work that opens, with no step lost.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { session } from "../api/support.js";
import { Tab } from "./tab.js";

const FACT = "fact = Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n))))\nfact 8";
const TEXTS = [FACT, "(λx. x x) (I (I c))", "(λx. x x) (λx. x x)", "(λx. a mistake"];
/** Longer than a run that is replayed in one piece. */
const BUDGET = 1500;

/** What may take steps from the open work, which must then be on the shelf. */
const TAKING = {
  clear: (tab) => tab.click((page) => page.clearHistory()),
  "by value": (tab) => tab.click((page) => page.configure({ passing: "value" })),
  "by name": (tab) => tab.click((page) => page.configure({ passing: "name" })),
  η: (tab) => tab.click((page) => page.configure({ eta: !page.work.peek().settings.eta })),
  ...Object.fromEntries(TEXTS.map((text, at) => [`edit ${at}`, (tab) => tab.click((page) => page.edit(text))])),
};

const KEEPING = {
  step: (tab) => tab.click((page) => page.step()),
  run: (tab) => tab.click((page) => page.run(BUDGET)),
  back: (tab) => tab.click((page) => page.goBack()),
  stop: (tab) => tab.click((page) => page.stop()),
  unfold: (tab) => tab.click((page) => page.configure({ fold: !page.work.peek().settings.fold })),
  "worker death": (tab) => tab.killWorker?.(),
  reload: (tab) => tab.reload(),
};

const branchesOf = (page, { steps }) => page.branchEnds(steps).map((end) => [...page.movesTo(steps, end)]);
const keysOf = (page, work) =>
  work.steps.map((_, at) => JSON.stringify([work.document, page.movesTo(work.steps, at + 1)]));

function assertValid(page, work) {
  const open = session(work.document, { ...work.settings, term: work.term });
  for (const moves of branchesOf(page, work)) {
    while (open.validMoves(moves) === undefined) open.advanceReplay(BUDGET);
    assert.equal(open.validMoves(moves), moves.length);
  }
  open.free();
}

/** The model is the set of all steps that the work has ever had. Gives how many of them were runs. */
async function play(actions) {
  const tab = new Tab(`http://localhost/?${new URLSearchParams({ term: FACT })}`);
  const made = new Set();
  const watch = ({ page } = tab) =>
    page.work.subscribe((work) => {
      for (const key of keysOf(page, work)) made.add(key);
    });
  await tab.wait();
  // Normal order has a short cut that finishes before anything else can happen.
  tab.page.configure({ strategy: "hybrid-normal" });
  await tab.wait();
  watch();
  for (const [name, events] of actions) {
    ({ ...TAKING, ...KEEPING })[name](tab);
    if (name === "reload") watch();
    await tab.wait(events);
  }
  tab.reload();
  await tab.wait();

  const open = tab.page.work.peek();
  assert.notEqual(tab.page.message.peek()?.isError, true, tab.page.message.peek()?.text);
  const stored = tab.shelf().map(tab.page.readWork);
  for (const { work, damage } of [...stored, { work: open }]) {
    assert.equal(damage, undefined);
    assertValid(tab.page, work);
  }
  const kept = new Set(stored.flatMap(({ work }) => keysOf(tab.page, work)));
  assert.deepEqual(
    [...made].filter((key) => !kept.has(key)),
    [],
  );
  if (actions.every(([name]) => name in KEEPING)) assert.deepEqual(new Set(keysOf(tab.page, open)), made);
  return [...made].filter((key) => key.includes(`:${BUDGET}`)).length;
}

for (const [title, names] of [
  ["no step is lost, and all that is stored opens", Object.keys({ ...TAKING, ...KEEPING })],
  ["only Clear, an edit or the settings take a step from the open work", Object.keys(KEEPING)],
]) {
  test(title, async () => {
    const name = fc.constantFrom(...names, "step", "run", "run");
    const events = fc.constantFrom(0, 1, 2, 3, 5, 8, 13, 40, 1000);
    let runs = 0;
    const actions = fc.array(fc.tuple(name, events), { maxLength: 24, size: "max" });
    const property = fc.asyncProperty(actions, async (drawn) => {
      runs += await play(drawn);
    });
    await fc.assert(property, { seed: 12, numRuns: Number(process.env.RUNS ?? 60) });
    assert.ok(runs >= 10, `Only ${runs} long runs were finished.`);
  });
}
