// Graphs, conversions and claims, through the API and the command.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { readLesson } from "../../pkg/lambda_diamond.js";
import { Calculus } from "../../scripts/package/node.js";
import { openSession } from "../../scripts/package/session.js";

const COMMAND = fileURLToPath(new URL("../../scripts/package/command.js", import.meta.url));
const statusOf = (input) => spawnSync(process.execPath, [COMMAND, "check", "-"], { input }).status;
const calculus = new Calculus();
const TRANSITIVE = "if M ⇒ N and N ⇒ P then M ⇒ P";
const lesson = (page) => readLesson(`lambda-diamond lesson 4\n# Title\n## Page\n${page.replaceAll(" @", "\n@")}`, []);

function verdictOn(page, typed) {
  const [{ problem, document = "a" }] = lesson(page).pages;
  return openSession(document, "name")("mark", { problem, answer: { typed }, edition: 4 }).verdict;
}

test("two convertible terms meet by real steps", () => {
  const { term, left, right } = calculus.meet("Y m", "m (Y m)");
  const end = (start, paths) => paths.reduce((at, path) => calculus.contract(at, path), start);
  assert.ok(calculus.alphaEqual(end("Y m", left), term) && calculus.alphaEqual(end("m (Y m)", right), term));
  assert.deepEqual(calculus.meet("K", "I"), { verdict: "wrong" });
});

test("what refutes a claim is an instance that is wrong", () => {
  assert.equal(calculus.holds(TRANSITIVE, calculus.refute(TRANSITIVE).terms), "wrong");
  assert.equal(calculus.holds(TRANSITIVE, { M: "I a" }), "right");
  const { terms, size } = calculus.refute("if M ⇒ N then N ⇒ cdev M", { maxSize: 7 });
  assert.deepEqual([terms, size], [null, 7]);
});

test("a term that grows for ever inside another is not strongly normalizing", () => {
  for (const M of ["K I (Y f)", "(λx. a) ((λx. x x x) (λx. x x x))"])
    assert.equal(calculus.holds("M is normalizing and M is not strongly normalizing", { M }), "right", M);
  assert.equal(calculus.holds("M is strongly normalizing", { M: "(λx. x x) (λx. x)" }), "right");
});

test("the command fails on a refuted claim, and on a graph that lacks an edge", () => {
  const half = ":graph\nf (I a) (I b) → f a (I b) → f a b\n";
  assert.equal(calculus.check(half).graphs[0].missing, 2);
  const texts = [half, `${half}f (I a) (I b) → f (I a) b → f a b`, `:claim ${TRANSITIVE}`, ":claim M ⇒ M"];
  assert.deepEqual(texts.map(statusOf), [1, 0, 1, 0]);
  for (const end of ["\r", "\r\n"]) assert.equal(statusOf(`${texts[1]}\n\n${texts[3]}`.replaceAll("\n", end)), 0);
});

test("an answer may have a comment, and a proof may have = for ≡", () => {
  assert.equal(verdictOn("@exercise decide @given if M → N then M ⇒ N :: yes", "yes -- by Refl, and β"), "right");
  const line = "cdev X = (cdev U)[cdev V/y] by definition of cdev";
  assert.equal(verdictOn("@exercise proof @given triangle beta line 6", line), "right");
});

test("a slide may hold a claim alone, and a hunt needs one", () => {
  assert.equal(lesson(`@view check @term :claim ${TRANSITIVE} @room counterexample`).pages.length, 1);
  assert.throws(() => lesson("@term I a @room counterexample"), /needs a claim/);
});

test("a remark costs a right answer nothing, and makes no wrong one right", () => {
  const result = (term) => `@exercise reduction @given result @term ${term}`;
  const holds = "@exercise decide @given if M → N then M ⇒ N :: yes";
  for (const [page, typed, verdict] of [
    [holds, "Yes, since one redex is a set", "right"],
    [holds, "yes\nby the rules", "right"],
    [result("Ω"), "None, it loops", "right"],
    [result("Ω"), "none (Ω loops)", "right"],
    [result("K a Ω"), "a (normal order)", "right"],
    [result("K a Ω"), "a xx", "wrong"],
    [result("K a Ω"), "a (λfirst. first)", "wrong"],
    [result("K a second"), "a second", "wrong"],
    [result("K a Ω"), "b (normal order)", "wrong"],
    ["@exercise label @term (λx. x x) (I a)", "1 + 0 + 1*2 = 3.", "right"],
    ["@exercise find @given M is normalizing and M is not strongly normalizing", "M = K a Omega", "right"],
  ])
    assert.equal(verdictOn(page, typed), verdict, typed);
});

test("a question with several parts quotes its term", () => {
  const part = "\n### Part @exercise cdev";
  assert.match(JSON.stringify(lesson(`@term I quoted${part}${part}`).pages[0].words), /I quoted/);
});
