// A program against the package's first release. It must pass unchanged with every later one.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Calculus } from "lambda-diamond";

const TERM = "(λx. x x) (id c)";
const options = { passing: "name", source: "id = λy. y", names: "auto", eta: false, prelude: true };
const calculus = new Calculus(options);
/** Later releases may add keys. */
const pick = (object, keys) => keys.split(" ").map((key) => object[key]);

test("reading", () => {
  const { terms, notices } = calculus.read("λx. x (λx. x y)\nλx.xx");
  assert.deepEqual(terms, ["λx. x (λx'. x' y)", "λx. x x"]);
  assert.deepEqual([typeof notices[0].message, ...pick(notices[0], "line column")], ["string", 2, 4]);
  assert.equal(calculus.alphaEqual("id", "I"), true);
  assert.throws(() => calculus.read("a)"), { name: "Error", line: 1, column: 2 });
});

test("steps and runs", () => {
  assert.deepEqual(pick(calculus.redexes(TERM)[1], "path kind left"), ["a", "beta", false]);
  assert.equal(calculus.contract(TERM, "a"), "(λx. x x) c");
  const end = calculus.reduce(TERM, { strategy: "applicative", maxSteps: 1 });
  assert.deepEqual(pick(end, "term steps stop"), ["(λx. x x) c", 1, "steps"]);
  assert.deepEqual(pick(calculus.normalize(TERM), "term stop"), ["c c", "done"]);
  assert.equal(calculus.reduce("Ω").stop, "cycle");
  assert.equal(calculus.reduce("MUL 2 2").term, "λf x. f (f (f (f x)))");
});

test("graphs", () => {
  const graph = calculus.graph(TERM, { maxNodes: 100 });
  assert.deepEqual(pick(graph, "nodeCount edgeCount complete limit"), [6, 7, true, undefined]);
  assert.deepEqual([graph.term(2), ...pick(graph.edges(0)[1], "to path")], ["(λx. x x) c", 2, "a"]);
  graph.free();
});

test("the theorems", () => {
  const step = calculus.develop(TERM, ["", "a"]);
  assert.deepEqual(pick(step, "term label"), [calculus.cdev(TERM), 3]);
  assert.deepEqual(pick(step.derivation[0], "rule path label premises"), ["beta", "", 3, [1, 2]]);
  assert.deepEqual(calculus.residuals(TERM, [""], ["a"]), ["f", "a"]);
  assert.deepEqual(pick(calculus.join(TERM, [""], ["a"]), "term left right"), ["c c", ["f", "a"], [""]]);
  assert.equal(calculus.isStandard(TERM, ["a", ""]), false);
  const standard = calculus.standardize(TERM, ["a", ""]);
  assert.deepEqual(pick(standard, "paths origins"), [
    ["", "f", "a"],
    [1, 0, 0],
  ]);
  assert.deepEqual(pick(standard.derivation[0], "rule start end premises"), ["red", 0, 3, [1]]);
});

test("encoding, and giving memory back", () => {
  const own = new Calculus();
  assert.equal(own.encode("I c"), "ctapp (ctlm (λx. x)) c");
  assert.equal(own.decode("ctlm (λx. ctapp x x)"), "λx. x x");
  own.free();
});
