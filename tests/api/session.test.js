// What the page's views are told, without a browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Calculus } from "lambda-diamond";
import { after, assertAlpha, cases, PAPER, session } from "./support.js";

const steps = (open, moves, strategy = "normal", maxRows = 0) =>
  open.steps({ moves, pace: { strategy, stride: "step" }, maxRows });
const graph = (open, moves, byForce = false) =>
  open.graph({
    branches: [],
    moves,
    subject: { about: "history", others: [] },
    strategies: [],
    byForce,
    lacking: byForce,
    hasPicture: false,
  });
const problem = (kind, strategy = "normal") => ({ kind, strategy, branches: [] });
const stepsTo = (spots, spot) => (spot ? [...stepsTo(spots, spots[spot.after]), ...spot.steps] : []);
const spotTerm = (spot) => spot.text.slice(spot.text.indexOf(": ") + 2);

test("a redex keeps its colour in its copies, and a created one gets another", () => {
  const colours = (text, moves) => steps(session(text), moves).current.redexes.map(({ colour }) => colour);
  assert.deepEqual(
    [colours(PAPER, []), colours(PAPER, [""])],
    [
      [0, 1],
      [1, 1],
    ],
  );
  assert.deepEqual(colours("(λf. f (I a)) I", [""]), [2, 1]);
});

test("every redex has a target of its own, with η too", () => {
  for (const { passing, source, term } of cases("theory")) {
    const { text, redexes } = steps(session(`${source}\n(λq. (${term}) q) z`, { passing, eta: true }), []).current;
    assert.equal(new Set(redexes.map(({ target }) => target[0])).size, redexes.length);
    for (const { rule, target } of redexes)
      assert.match(text.slice(...target), { β: /^λ$/, δ: /^Cf$/, η: /^\w+$/ }[rule]);
  }
});

test("only a term without a redex is called a normal form", () => {
  const status = (text, strategy, options) => steps(session(text, options), [], strategy).status;
  assert.equal(status("λx. x", "normal"), "Normal form.");
  assert.match(status("λx. I x", "call-by-name"), /^Weak head normal form: /);
  assert.match(status("x (I a)", "head"), /^Head normal form: /);
  assert.match(status("x b (I a)", "left"), /^No step: /);
  assert.match(status("I (x y)", "normal", { passing: "value" }), /^Stuck by value/);
});

test("each corner of each diamond and grid is reached by the steps that the picture gives", () => {
  let corners = 0;
  for (const { passing, source, term, redexes, develop, walk } of cases("theory").filter((_, at) => at % 3 === 0)) {
    const [calculus, open] = [new Calculus({ passing, source }), session(`${source}\n${term}`, { passing })];
    for (const { picture } of [
      open.diamond({ moves: [], singly: true, withCdev: false }),
      open.diamond({ moves: [], left: develop.paths, right: redexes.slice(0, 1), singly: false, withCdev: true }),
      open.tiling({ left: walk.paths, right: redexes.slice(-1), fork: 0, laid: 1000 }),
    ]) {
      for (const spot of picture.spots.filter(({ item, text }) => item % 2 === 0 && !text.includes("…"))) {
        assertAlpha(after(calculus, term, stepsTo(picture.spots, spot)), spotTerm(spot), calculus);
        corners++;
      }
    }
    const { order, finished, picture, terms } = open.develop({
      moves: [],
      chosen: develop.paths,
      order: [],
      asOrders: true,
    });
    assert.equal(finished, order[0].redexes.length === 0);
    assertAlpha(terms[1].text, develop.term, calculus);
    assert.ok(picture.spots.filter(({ text }) => text.endsWith("with 0 redexes to go")).length <= 1);
  }
  assert.ok(corners > 500);
});

test("Böhm trees: only a proven loop is ⊥", () => {
  const nodes = (text, clicks = []) => session(text).bohmTree({ moves: [], opened: clicks }).spots.map(spotTerm);
  assert.deepEqual(nodes("λx. x Ω (I x) ((λz. z z z) (λz. z z z))"), ["λx. x", "⊥", "x", "not found yet"]);
  assert.deepEqual(nodes("Y f"), ["f", "f", "f", "f", "f", "folded"]);
  assert.equal(nodes("Y f", ["0.0.0.0.0"]).length, 8);
  assert.deepEqual([nodes("2000 I a"), nodes("2000 I a", [""])], [["not found yet"], ["a"]]);
  assert.deepEqual(nodes(":use arithmetic\nf (succ (I 1)) (succ (I x))"), ["f", "2", "succ", "x"]);
});

test("meanings compare as equal, different or unknown, and a step never changes one", () => {
  const answer = (a, b) => session(a).compare({ moves: [], other: b }).answer;
  assert.deepEqual([answer("Y f", "Θ f"), answer("Ω", "Ω I"), answer("2", "3")], ["equal", "equal", "different"]);
  assert.equal(answer("(λz. z z z) (λz. z z z)", "Ω"), "unknown");
  for (const { passing, source, term, walk } of cases("theory")) {
    assert.notEqual(
      session(`${source}\n${term}`, { passing }).compare({ moves: walk.paths }).answer,
      "different",
      term,
    );
  }
});

test("generated exercises accept the answer that the public API gives", () => {
  for (const passing of ["name", "value"]) {
    const calculus = new Calculus({ passing });
    const redexes = (term) => calculus.redexes(term).map(({ path }) => path);
    const answers = {
      redex: (term) => ({ picked: redexes(term).slice(0, 1) }),
      next: (term) => ({ typed: calculus.reduce(term, { maxSteps: 1 }).term }),
      cdev: (term) => ({ typed: calculus.cdev(term) }),
      residuals: (term, [step]) => ({ marked: [calculus.residuals(term, step, redexes(term))] }),
      diamond: (term, [a, b]) => ({ marked: [calculus.residuals(term, a, b), calculus.residuals(term, b, a)] }),
      standard: (term, [made]) => ({ picked: calculus.standardize(term, made).paths }),
    };
    for (let seed = 1; seed <= 25; seed++) {
      for (const [kind, solve] of Object.entries(answers)) {
        const made = session("", { passing }).generate({ like: problem(kind), level: 1 + (seed % 3), seed });
        const answer = solve(made.document, made.problem.branches);
        const { verdict } = session(made.document, { passing }).mark({ problem: made.problem, answer });
        assert.equal(verdict, "right", `${kind} ${made.document}`);
      }
    }
  }
});

test("a copied reduction reads back as a chain", () => {
  const open = session(":use arithmetic\n(λx. add x x) (succ 1)");
  const { ok, chains } = new Calculus().check(open.transcript({ moves: ["a", "normal:3"], skip: 0, asLatex: false }));
  assert.deepEqual([ok, chains[0].steps.length], [true, 4]);
  assert.match(
    session(PAPER).transcript({ moves: ["a"], skip: 0, asLatex: true }),
    /\\begin\{align\*\}\n& .*\\underline\{.*\} ?\) \\\\\n\\to_\{\\beta\}/,
  );
});

test("no view traps on awkward terms, whatever it answers", () => {
  const tower = Array.from({ length: 80 }, (_, at) => `d${at + 1} = I d${at} d${at}`).join("\n");
  const terms = [
    "x",
    "λx. x",
    "Ω",
    "Θ",
    "100000",
    "1990 I a",
    `f${" (I a)".repeat(1500)}`,
    `${tower}\nd80`,
    `${"λx. ".repeat(5000)}I x`,
    "λx. f x",
  ];
  let answers = 0;
  for (const [at, text] of terms.entries()) {
    const open = session(text, { eta: at % 2 === 1, deBruijn: at % 3 === 0, fold: true });
    const first = steps(open, [], "normal", 5).next;
    const moves = first === undefined ? [] : [first];
    for (const ask of [
      () => steps(open, moves, "complete", 5),
      () => [open.termPicture({ moves, asDiagram: true }), open.termPicture({ moves, asDiagram: false })],
      () => [graph(open, moves, true), graph(open, moves), open.wayTo({ moves, item: 1 })],
      () => [
        open.develop({ moves: [], order: moves, asOrders: true }),
        open.develop({ moves: [], order: [], asOrders: false }),
      ],
      () => open.diamond({ moves: [], singly: true, withCdev: false }),
      () => open.tiling({ left: moves, right: [], fork: 0, laid: 9 }),
      () => [open.standing(moves), open.standardize({ moves: open.scramble({ moves: [], seed: 1 }), stage: 9 })],
      () => open.steps({ moves, pace: { strategy: "normal", stride: "definition" }, maxRows: 5, wantsFoldables: true }),
      () => [open.bohmTree({ moves, opened: [] }), open.compare({ moves })],
      () => [open.hoas({ moves }), open.transcript({ moves, skip: 0, asLatex: true })],
    ]) {
      try {
        ask();
        answers++;
      } catch (error) {
        assert.equal(error.constructor, Error, `${error.stack} on ${text.slice(0, 30)}`);
      }
    }
    open.free();
  }
  assert.ok(answers > 50);
});

test("skipping from a βδ-normal form makes no move", () => {
  for (const eta of [false, true]) assert.deepEqual(session("λx. f x", { eta }).evaluate([]).moves, []);
});

test("the theorems refuse an η-step by its name", () => {
  const open = session("λx. f (I g) x", { eta: true });
  for (const moves of [["bfa", ""], ["applicative:2"]]) {
    assert.throws(() => open.standardize({ moves, stage: 0 }), /Step 2 is an η-step/);
    assert.throws(() => open.tiling({ left: ["bfa"], right: moves, fork: 0, laid: 0 }), /Step 2 is an η-step/);
  }
});

test("a reduct means the same as the first term, unless η was used", () => {
  const open = session("λy. (λx. x x x) (λx. x x x) y", { eta: true });
  assert.deepEqual(
    [open.compare({ moves: ["bf"] }).answer, open.compare({ moves: [""] }).answer],
    ["equal", "unknown"],
  );
});

test("by value, an answer by name is diagnosed as that", () => {
  const open = session("(λx. f x x) (I a)", { passing: "value" });
  for (const [kind, answer] of [
    ["next", "f (I a) (I a)"],
    ["cdev", "f a a"],
  ])
    assert.match(open.mark({ problem: problem(kind, "left"), answer: { typed: answer } }).diagnosis[0].text, /by name/);
});

test("the graph follows a step on a redex far to the right", () => {
  const open = session(`f${" ((λx. g x x) (λy. y))".repeat(100)}`);
  const { bold: links, current: node } = graph(open, ["a"]);
  assert.equal(links.length, 1);
  assert.deepEqual(open.wayTo({ moves: [], item: node }).steps, ["a"]);
});

test("a copied reduction carries its constants and rules", () => {
  const text = session(":const f a b\n:delta f a = λx. b\nf (I a)").transcript({
    moves: ["a"],
    skip: 0,
    asLatex: false,
  });
  assert.equal(new Calculus().reduce(text).term, "λx. b");
});

test("an answer is read as letters where its question was", () => {
  const verdict = (term, typed) => session(term).mark({ problem: problem("next"), answer: { typed } }).verdict;
  assert.deepEqual(
    [verdict("(λx.xbb)a", "abb"), verdict("(λx.xbb)a", "ab"), verdict("(λx. ab) (a b)", "ab")],
    ["right", "wrong", "right"],
  );
});
