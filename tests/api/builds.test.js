// The build for a first visit beside the whole one.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PAPER } from "./support.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));

/** Each build has its own copy of the one script. */
async function sessionIn(binary, passing = "name") {
  const { initSync, Session } = await import(`../../pkg/lambda_diamond.js?${binary}`);
  initSync({ module: read(`pkg/${binary}`) });
  const rules = { passing, names: "auto", eta: false, prelude: true };
  return new Session({ text: PAPER, rules, preferences: { deBruijn: false, fold: true, unfolded: [] } });
}

const BUILDS = ["first_visit.wasm", "lambda_diamond_bg.wasm"];

/** The refusal of an unknown question lists the known ones. */
function questionsOf(session) {
  try {
    session.ask({ nonsense: null });
  } catch ({ message }) {
    return [...message.split("expected")[1].matchAll(/`(\w+)`/g)].map(([, name]) => name);
  }
}

test("the page saves for the whole engine exactly the questions that the smaller one lacks", async () => {
  const [first, whole] = await Promise.all(BUILDS.map(async (binary) => questionsOf(await sessionIn(binary))));
  const [, list] = /const LATER: Question\[\] = \[(.*?)\]/s.exec(read("www/engine/session.ts"));
  assert.deepEqual(
    list.match(/\w+/g),
    whole.filter((question) => !first.includes(question)),
  );
});

test("both builds give the same steps and the same graph", async () => {
  const usual = { moves: ["a"], pace: { strategy: "normal", stride: "step" }, room: { width: 1060, height: 620 } };
  const graph = { ...usual, branches: [], strategies: [], byForce: false, lacking: false, hasPicture: false };
  for (const passing of ["name", "value"]) {
    const [first, whole] = await Promise.all(BUILDS.map((binary) => sessionIn(binary, passing)));
    for (const request of [{ steps: { ...usual, maxRows: 10 } }, { graph }])
      assert.deepEqual(first.ask(request), whole.ask(request));
  }
});
