// The case files and the corpus, through the wasm build.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Calculus } from "lambda-diamond";
import { after, assertAlpha, CORPUS, cases, needsCorpus } from "./support.js";

test("pitfalls.json", () => {
  const calculus = new Calculus();
  for (const { term, normalForm } of cases("pitfalls")) {
    assertAlpha(calculus.reduce(term).term, normalForm);
    assertAlpha(calculus.normalize(term).term, normalForm);
  }
});

test("input.json", () => {
  const [calculus, words] = [new Calculus(), new Calculus({ names: "words" })];
  for (const { text, term, notice, error } of cases("input")) {
    if (error) {
      assert.throws(
        () => calculus.read(text),
        (thrown) => thrown instanceof Error && thrown.line === error.line && thrown.column >= 1,
        text,
      );
      continue;
    }
    const { terms, notices } = calculus.read(text);
    assertAlpha(terms.at(-1), term, words);
    if (notice !== undefined) assert.equal(notices.length > 0, notice, text);
  }
});

test("theory.json", () => {
  for (const { passing, source, term, redexes, left, cdev, develop, walk } of cases("theory")) {
    const calculus = new Calculus({ passing, source });
    const found = calculus.redexes(term);
    assert.deepEqual(
      found.map(({ path }) => path),
      redexes,
    );
    assert.equal(found.find((redex) => redex.left)?.path ?? null, left);
    assertAlpha(calculus.cdev(term), cdev, calculus);

    const step = calculus.develop(term, develop.paths);
    assertAlpha(step.term, develop.term, calculus);
    assert.deepEqual([step.label, step.derivation[0].label], [develop.label, develop.label]);
    assert.deepEqual(calculus.residuals(term, develop.paths, redexes), develop.residualsOfAll);

    assert.equal(calculus.isStandard(term, walk.paths), walk.isStandard);
    const { paths } = calculus.standardize(term, walk.paths);
    assert.ok(calculus.isStandard(term, paths));
    assertAlpha(after(calculus, term, paths), walk.end, calculus);
    if (walk.standard) assert.deepEqual(paths, walk.standard);

    const other = redexes.slice(-1);
    const join = calculus.join(term, walk.paths, other);
    assertAlpha(after(calculus, term, [...walk.paths, ...join.left]), join.term, calculus);
    assertAlpha(after(calculus, term, [...other, ...join.right]), join.term, calculus);
    assertAlpha(calculus.decode(calculus.encode(term)), term, calculus);
  }
});

test("graphs.json", () => {
  for (const { name, term, byName, byValue } of cases("graphs")) {
    for (const [passing, { nodes, edges }] of Object.entries({ name: byName, value: byValue })) {
      const calculus = new Calculus({ passing });
      const graph = calculus.graph(term);
      assert.deepEqual(
        [graph.nodeCount, graph.edgeCount, graph.complete],
        [nodes, edges, true],
        `${name} by ${passing}`,
      );
      for (const node of [0, nodes >> 1]) {
        for (const { to, path } of graph.edges(node))
          assertAlpha(calculus.contract(graph.term(node), path), graph.term(to));
      }
      graph.free();
    }
  }
});

test("the corpus reaches its published normal forms in its published steps", needsCorpus, () => {
  const calculus = new Calculus();
  for (const name of ["capture10", "lennart", "random15", "t5", "t7", "tests", "twosubst"]) {
    const [source, normal] = ["lam", "nf.lam"].map((ending) =>
      readFileSync(new URL(`${name}.${ending}`, CORPUS), "utf8"),
    );
    const runs = calculus.read(source).terms.map((term) => calculus.reduce(term));
    assert.deepEqual(
      runs.map(({ steps }) => steps),
      [...source.matchAll(/num ?substs: *(\d+)/gi)].map((match) => Number(match[1])),
    );
    for (const [at, expected] of calculus.read(normal).terms.entries()) assertAlpha(runs[at].term, expected);
  }
});
