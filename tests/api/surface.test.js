// The public surface: what the docs promise, and what bad arguments get.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as entry from "lambda-diamond";
import { PAPER } from "./support.js";

const { Calculus } = entry;
const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test("the first example of the API page gives the results in its comments", () => {
  const example = /```js\n(.*?)```/s.exec(read("docs/api.md"))[1];
  const checked = example.replace(/^import .*$/m, "").replace(/^(.*); \/\/ (.*)$/gm, "check($1, $2);");
  let checks = 0;
  new Function("Calculus", "check", checked)(Calculus, (actual, expected) => {
    assert.deepEqual(actual, expected);
    checks++;
  });
  assert.ok(checks >= 4);
});

test("the package exports Calculus alone, and the API page lists its every method", () => {
  assert.deepEqual(Object.keys(entry), ["Calculus"]);
  const methods = Object.getOwnPropertyNames(Calculus.prototype).filter((name) => !/^(__|constructor)/.test(name));
  assert.deepEqual(
    methods.filter((name) => !read("docs/api.md").includes(`\`${name}(`)),
    [],
  );
  assert.doesNotMatch(read("pkg/lambda_diamond.d.ts").replace(/\/\*.*?\*\//gs, ""), /\bany\b/);
});

test("a run says why it stopped", () => {
  const calculus = new Calculus();
  const end = (term, options) => {
    const { steps, stop } = calculus.reduce(term, options);
    return [steps, stop];
  };
  assert.deepEqual(end(PAPER, { maxSteps: 3 }), [3, "done"]);
  assert.deepEqual(end(PAPER, { maxSteps: 2 }), [2, "steps"]);
  assert.deepEqual(end(PAPER, { strategy: "complete" }), [1, "done"]);
  assert.deepEqual(end("Ω"), [1, "cycle"]);
  assert.equal(end("(λx. x x x) (λx. x x x)", { maxSteps: Number.POSITIVE_INFINITY })[1], "memory");
  assert.deepEqual(Object.keys(calculus.normalize("Ω")), ["stop"]);
});

test("options set the calculus, and a term's definitions do not outlive its call", () => {
  assert.deepEqual(new Calculus({ eta: true }).redexes("λx. f x"), [{ path: "", kind: "eta", left: false }]);
  assert.deepEqual(new Calculus({ prelude: false }).read("K").terms, ["K"]);
  assert.deepEqual(new Calculus({ names: "letters" }).read("ab").terms, ["a b"]);
  const calculus = new Calculus({ source: "id = λx. x" });
  assert.equal(calculus.reduce("other = id id\nother").term, "λx. x");
  assert.deepEqual(calculus.read("other").terms, ["other"]);
});

test("a cut-off graph is not complete, and keeps what it found", () => {
  const graph = new Calculus().graph("(λx. y) ((λz. z z z) (λz. z z z))", { maxNodes: 10 });
  assert.deepEqual([graph.nodeCount, graph.complete, graph.term(1)], [10, false, "y"]);
  assert.throws(() => graph.term(10), /no node 10/);
  assert.throws(() => graph.edges(-1), /whole number/);
  graph.free();
});

test("bad input is an Error that names its cause, and the object stays usable", () => {
  const calculus = new Calculus({ passing: "value" });
  for (const [call, message] of [
    [() => new Calculus({ passing: "need" }), /"name" or "value"/],
    [() => new Calculus({ eta: "yes" }), /true or false/],
    [() => new Calculus("name"), /must be an object/],
    [() => new Calculus({ source: "a = (" }), /never closed/],
    [() => calculus.reduce(42), /must be a string/],
    [() => calculus.reduce(""), /no term/],
    [() => calculus.reduce("x", { strategy: "lazy" }), /no strategy "lazy"/],
    [() => calculus.reduce("x", { maxSteps: Number.NaN }), /whole number/],
    [() => calculus.contract(PAPER, ""), /must be a value/],
    [() => calculus.contract(PAPER, "x"), /not a path/],
    [() => calculus.develop(PAPER, "a"), /array/],
    [() => calculus.develop(PAPER, ["a", "fb"]), /"fb" is not a redex/],
    [() => calculus.join(PAPER, ["a"], ["a", "a"]), /Step 2 of the right/],
    [() => calculus.standardize(PAPER, ["a", "", ""]), /Step 3/],
    [() => calculus.decode("ctapp a (b c)"), /“b c”, at the path "a"/],
  ]) {
    assert.throws(call, (error) => error.constructor === Error && message.test(error.message), String(call));
    assert.equal(calculus.reduce(PAPER).term, "c c");
  }
  assert.throws(() => calculus.read("a\n𝜆𝑥. 𝑥)"), { line: 2, column: 6 });
});

test("a misspelt option gets a warning, and no error", (context) => {
  const warn = context.mock.method(console, "warn", () => {});
  assert.equal(new Calculus({ pasing: "value" }).reduce(PAPER, { maxsteps: 1 }).steps, 3);
  const warnings = warn.mock.calls.map((call) => call.arguments[0]);
  assert.equal(warnings.length, 2);
  assert.match(warnings[1], /"maxsteps".*strategy, maxSteps/);
});

test("a normal form that is too large to build says so", () => {
  assert.deepEqual(new Calculus().normalize("30 (λx. f x x) a"), { stop: "size" });
});

test("what derive gives, check accepts", () => {
  const calculus = new Calculus();
  const { ok, derivations } = calculus.check(calculus.derive(`${PAPER} ⇒ ?`));
  assert.deepEqual([ok, derivations.map(({ line, steps }) => [line, steps.length])], [true, [[1, 5]]]);
  assert.equal(calculus.derive("x b (I a) ↬ ?"), null);
  assert.equal(calculus.check(":derivation\nI a → b by β").derivations[0].steps[0].cause, "wrong-result");
  assert.throws(() => calculus.derive("I a"), /judgement/);
});

test("two ways with one end need not be equivalent", () => {
  assert.equal(new Calculus().equivalent("I (I x)", [""], ["a"]), false);
  assert.equal(new Calculus().equivalent("f (I a) (I b)", ["fa", "a"], ["a", "fa"]), true);
});

test("plotkin gives its sequence, and each call with its measure", () => {
  const { paths, calls } = new Calculus().plotkin(PAPER, ["a", ""]);
  assert.deepEqual(paths, ["", "f", "a"]);
  assert.deepEqual(calls[2], { parent: null, case: "left", length: 1, label: 1, depth: 4 });
  assert.deepEqual(calls[3], { parent: 2, case: "parts", length: 0, label: 2, depth: 4 });
});

test("the option edition pins the rules of notation", () => {
  assert.deepEqual(new Calculus({ edition: 3 }).read("(λ 0) 0").terms, ["(λx. x) (λf x. x)"]);
  assert.deepEqual(new Calculus().read("(λ 0) 0").terms, ["(λx. x) free0"]);
  assert.throws(() => new Calculus({ edition: 5 }), /from 1 to 4/);
});
