import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { Calculus } from "lambda-diamond";
import { Session } from "../../pkg/lambda_diamond.js";

export const cases = (name) =>
  JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url), "utf8")).cases;

export const CORPUS = new URL("../../../shared/corpus/lambda-n-ways/", import.meta.url);
export const needsCorpus = { skip: !existsSync(CORPUS) && "the lambda-n-ways corpus is absent" };

export const PAPER = "(λx. x x) ((λy. y) c)";

export function assertAlpha(actual, expected, calculus = new Calculus()) {
  assert.ok(calculus.alphaEqual(actual, expected), `${actual} is not ${expected}`);
}

export const after = (calculus, term, paths) => paths.reduce((from, path) => calculus.contract(from, path), term);

/** A session whose methods are its questions. Each gives nothing if a long run must be replayed first. */
export function session(text, { term, ...settings } = {}) {
  const rules = { passing: "name", names: "auto", eta: false, prelude: true, ...settings };
  const preferences = { deBruijn: false, fold: false, unfolded: [], ...settings };
  const open = new Session({ text, term, rules, preferences });
  const usual = { room: { width: 1060, height: 620 }, pace: { strategy: "normal", stride: "step" } };
  const filled = (request) => (request?.constructor === Object ? { ...usual, ...request } : request);
  const ask = (question) => (request) => open.ask({ [question]: filled(request) })?.[question];
  return new Proxy({}, { get: (_, name) => (name === "free" ? () => open.free() : ask(name)) });
}
