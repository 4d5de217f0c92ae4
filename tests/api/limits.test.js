// Every limit of docs/syntax.md, just below and just beyond, in the wasm build.

import assert from "node:assert/strict";
import { afterEach, test } from "node:test";
import { Calculus } from "lambda-diamond";
import { initSync } from "../../pkg/lambda_diamond.js";
import { PAPER } from "./support.js";

const calculus = new Calculus();
const MB = 2 ** 20;

afterEach(() => {
  assert.equal(calculus.reduce(PAPER).term, "c c");
  assert.ok(initSync().memory.buffer.byteLength <= 512 * MB, `${initSync().memory.buffer.byteLength / MB} MiB`);
});

const NESTINGS = {
  arguments: (depth) => `${"f (".repeat(depth - 1)}I a${")".repeat(depth - 1)}`,
  binders: (depth) => `${"λx. ".repeat(depth - 1)}I x`,
};

test("a document of 4 MB", () => {
  const document = (bytes) => `${"a b\n".repeat(100_000)}--`.padEnd(bytes, "-");
  assert.equal(calculus.read(document(4 * MB)).terms.length, 100_000);
  assert.throws(() => calculus.read(document(4 * MB + 1)), /4 MB/);
  assert.throws(() => calculus.read(`--${"λ".repeat(2 * MB)}`), /4 MB/);
  assert.equal(calculus.read("a;".repeat(2 * MB)).terms.length, 2 * MB);
});

for (const [name, nested] of Object.entries(NESTINGS)) {
  test(`100,000 nested ${name} read, step, normalize and print`, () => {
    const term = nested(100_000);
    const [{ path }] = calculus.redexes(term);
    const reduct = calculus.contract(term, path);
    assert.equal(path.length, 99_999);
    assert.equal(calculus.reduce(term, { strategy: "applicative" }).term, reduct);
    assert.equal(calculus.normalize(term).term, reduct);
    assert.ok(calculus.alphaEqual(reduct, calculus.reduce(term).term));
    assert.throws(() => calculus.read(nested(100_002)), /100,000/);
  });

  test(`2,000 nested ${name} develop, standardize and make a graph`, () => {
    const jobs = (term) => {
      const paths = calculus.redexes(term).map(({ path }) => path);
      return [
        () => calculus.develop(term, paths).label,
        () => calculus.standardize(term, paths).paths.length,
        () => calculus.join(term, paths, []).right.length,
        () => calculus.graph(term).edgeCount,
      ];
    };
    for (const job of jobs(nested(2000))) assert.equal(job(), 1);
    for (const job of jobs(nested(2001))) assert.throws(job, /2,000/);
  });
}

test("a numeral of 100,000", () => {
  assert.equal(calculus.reduce("100000 I a").steps, 100_002);
  assert.throws(() => calculus.read("100001"), /:use arithmetic/);
});

test("16 MB of text", () => {
  const copies = (count) => `long = ${"n".repeat(MB - 1)}\n${"long ".repeat(count)}`;
  assert.equal(calculus.read(copies(16)).terms[0].length, 16 * MB - 1);
  assert.throws(() => calculus.read(`${copies(16)} a`), /16 MB/);
});

test("an astronomical term that is shared can still be asked about", () => {
  const tower = Array.from({ length: 200 }, (_, at) => `d${at + 1} = f d${at} d${at}`).join("\n");
  assert.deepEqual(calculus.redexes(`${tower}\nK a d200`), [{ path: "f", kind: "beta", left: true }]);
  assert.equal(calculus.reduce(`${tower}\nK a d200`).term, "a");
  assert.throws(() => calculus.reduce(`${tower}\nd200`), /16 MB/);
});

test("jobs that outgrow a limit stop, say why and keep what they have", () => {
  const graph = calculus.graph("ADD 9 (ADD 9 9)", { maxNodes: 1e9 });
  assert.ok(graph.nodeCount > 75_000 && !graph.complete);
  assert.match(graph.limit, /1,500,000 edges/);
  assert.match(graph.term(graph.nodeCount - 1), /λ/);
  graph.free();
  assert.equal(calculus.normalize("9 9 9").stop, "memory");
  assert.equal(calculus.normalize("Ω").stop, "steps");
  assert.equal(calculus.normalize("Y f").stop, "memory");
});

test("long runs end by default, and their budget can be chosen", () => {
  const fact = "fact = Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n))))\n";
  const end = calculus.reduce(`${fact}fact 8`, { maxSteps: 1e8 });
  assert.deepEqual([end.steps, end.stop], [19_112_568, "done"]);
  assert.equal(calculus.normalize(`${fact}fact 8`).term, end.term);
  assert.ok(calculus.alphaEqual(calculus.normalize("POW 2 22 NOT TRUE").term, "TRUE"));
  assert.equal(calculus.normalize("POW 2 12 NOT TRUE", { maxSteps: 100 }).stop, "steps");
});

test("memory stays level over 1,000 calls", () => {
  const before = initSync().memory.buffer.byteLength;
  for (let call = 0; call < 1000; call++) assert.equal(calculus.reduce(`ADD ${call} 1 I v${call}`).term, `v${call}`);
  assert.equal(initSync().memory.buffer.byteLength, before);
});
