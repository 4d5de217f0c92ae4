import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { Calculus } from "lambda-diamond";

export const cases = (name) =>
  JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url), "utf8")).cases;

export const CORPUS = new URL("../../../shared/corpus/lambda-n-ways/", import.meta.url);
export const needsCorpus = { skip: !existsSync(CORPUS) && "the lambda-n-ways corpus is absent" };

export const PAPER = "(λx. x x) ((λy. y) c)";

export function assertAlpha(actual, expected, calculus = new Calculus()) {
  assert.ok(calculus.alphaEqual(actual, expected), `${actual} is not ${expected}`);
}

export const after = (calculus, term, paths) => paths.reduce((from, path) => calculus.contract(from, path), term);
