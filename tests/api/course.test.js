// The words of the built-in course.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { Calculus } from "lambda-diamond";

const folder = new URL("../../www/lessons/", import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), "utf8");
const course = readdirSync(new URL("texts", folder))
  .map((name) => read(`texts/${name}`))
  .join("\n");

test("each word of the glossary is explained, in bold, where the course first uses it", () => {
  const prose = course.replace(/^(#|lambda-diamond|@(?!hint|predict|reveal|right|wrong)).*/gm, "").toLowerCase();
  const words = [
    ...read("glossary.txt")
      .toLowerCase()
      .matchAll(/^(.+?):/gm),
  ].map(([, word]) => word);
  // A pair of brackets is the everyday word.
  const isEarly = (word) => {
    const first = new RegExp(`(?<![\\p{L}-])${word}(?! (for each|of brackets))`, "u").exec(prose);
    return !first || (prose.slice(0, first.index).match(/\*\*/g)?.length ?? 0) % 2 === 0;
  };
  assert.deepEqual(words.filter(isEarly), []);
});

const calculus = new Calculus();
const steps = (term, strategy, within = calculus) => within.reduce(term, { strategy, maxSteps: 300 });
const gives = (term, result) => calculus.alphaEqual(calculus.reduce(term).term, result);
const holds = (claim) => calculus.check(claim).ok;
const leftRedexes = (term) => calculus.redexes(term).filter(({ left }) => left).length;
const standard = (term, paths) => calculus.standardize(term, paths).paths.length;
const byValue = new Calculus({ passing: "value" });
const ROUND = "(λp. PAIR (SND p) (SUCC (SND p)))";

/** Each claim that a lesson makes about a term, after some of its words. Those of exercises are tested by solving them. */
const CLAIMS = {
  "@right `twice hop hop`": () => holds("(λx. twice x x) hop → twice hop hop"),
  "@right `calm`": () => holds("(λx. calm) storm → calm"),
  "`f a b` is `(f a) b`": () => calculus.alphaEqual("f a b", "(f a) b"),
  "it is not `(λx. x) y`": () => !calculus.alphaEqual("λx. x y", "(λx. x) y"),
  "@right `(x y) z`": () => calculus.alphaEqual("λx. x y z", "λx. ((x y) z)"),
  "`(λx. (λy. (y x)))`": () => calculus.alphaEqual("λx y. y x", "(λx. (λy. (y x)))"),
  "@right The inner one": () => calculus.alphaEqual("λx. x (λx. x y)", "λa. a (λb. b y)"),
  "`λx. x z` and `λa. a z`": () => calculus.alphaEqual("λx. x z", "λa. a z"),
  "`λx. x w` is not α-equal": () => !calculus.alphaEqual("λx. x w", "λx. x z"),
  "The result is `λz. z z`": () => !calculus.alphaEqual("λx. x z", "λz. z z"),
  "the `x` cannot become `y`": () => !calculus.alphaEqual("λx. λy. x", "λy. λy. y"),
  "@right `λy'. y y'`": () => calculus.alphaEqual("(λy. x y)[x := y]", "λy'. y y'"),
  "@right `a`, in two steps": () => holds("(λx y. x) a b → (λy. a) b → a"),
  "The first line is `-> (λy. y a) (λz. z)`": () => holds("(λx y. y x) a (λz. z) → (λy. y a) (λz. z)"),
  "three steps, since the argument is copied": () =>
    steps("(λx. x x) (I c)", "normal").steps === 3 && steps("(λx. x x) (I c)", "applicative").steps === 2,
  "It gives itself again": () => holds("Ω → Ω"),
  "@right Only normal order": () => gives("(λx. y) Ω", "y") && steps("(λx. y) Ω", "applicative").stop !== "done",
  "@right It loops for ever": () => steps("(λx. y) Ω", "normal", byValue).stop !== "done",
  "`NOT` is `λb. b FALSE TRUE`": () => calculus.alphaEqual("NOT", "λb. b FALSE TRUE"),
  "the pair of `a` and `b` is `λs. s a b`": () => gives("PAIR a b", "λs. s a b") && gives("FST (PAIR a b)", "a"),
  "The first step gives `(λf. f) b`": () => holds("FALSE a b → (λf. f) b"),
  "The first step gives `FALSE FALSE TRUE`": () => holds("NOT FALSE → FALSE FALSE TRUE"),
  "It is `λn f x. f (n f x)`": () => calculus.alphaEqual("SUCC", "λn f x. f (n f x)"),
  "@right `9`": () => gives("2 3", "9") && gives("3 2", "8"),
  "@right `⟨2, 3⟩`": () => gives(`3 ${ROUND} ⟨0, 0⟩`, "λs. s 2 3"),
  "`Y g` is a fixed point": () => holds("Y g =β g (Y g)"),
  "Normal order gives `a` in three steps": () =>
    steps("Y (λf. a)", "normal").steps === 3 && steps("Y (λf. a)", "applicative").stop !== "done",
  "The first step gives `(λx. (λf. a) (x x))": () => holds("Y (λf. a) → (λx. (λf. a) (x x)) (λx. (λf. a) (x x))"),
  "Twice 0 is 0": () => gives("Y (λf n. IF (ISZERO n) 0 (SUCC (SUCC (f (PRED n))))) 2", "4"),
  "@right 8": () => gives("3 (MUL 2) 1", "8"),
  "make a cube": () => calculus.graph("I f (I f) (I f)").nodeCount === 8,
  "Three. Both redexes give `I a`": () => calculus.graph("I (I a)").nodeCount === 3,
  "comes back after five steps": () => calculus.graph("M = λx y. y y y x x y\nM M I").nodeCount === 5,
  "There is one for each copy": () => calculus.residuals("(λx. f x x) (I a)", [""], ["a"]).length === 2,
  "a redex in the argument has no residual": () => calculus.residuals("(λx. c) (I a)", [""], ["a"]).length === 0,
  "the second redex is not there until": () => !holds("(λx. x a) (λy. y) ⇒ a") && gives("(λx. x a) (λy. y)", "a"),
  "No. It is `(λy. y) a`": () => calculus.alphaEqual(calculus.cdev("(λx. x a) (λy. (λz. z) y)"), "(λy. y) a"),
  "that side needs two steps": () => calculus.join("(λx. x x) (I c)", [""], ["a"]).left.length === 2,
  "each copy needs a step": () => standard("(λx. f x x) (I a)", ["a", ""]) === 3,
  "So they are not equivalent": () => !calculus.equivalent("I (I a)", [""], ["a"]),
  "`I b` is still a redex then, but not the left one": () =>
    leftRedexes("x (I a) (I b)") === 1 && leftRedexes("x a (I b)") === 0,
  "the outer step erases the others": () => standard("(λx. y) (I (I c))", ["aa", "a", ""]) === 1,
  "The function is `x b`, which is neither": () => calculus.derive("x b (I a) ↬ x b a") === null,
  "Here that is 1 + 0 + 1 × 2": () => calculus.derive("(λx. x x) (I c) ⇒_3 c c") !== null,
  "so `a → b → a` is its": () => calculus.typeOf("λx y. x").type === "a → b → a",
  "So `Ω` and `Y` have no type either": () => ["λx. x x", "Ω", "Y"].every((term) => !calculus.typeOf(term).type),
  "so `f` need no longer be a function": () =>
    calculus.typeOf("λf x. (λy. x) (f x)").type === "(a → b) → a → a" &&
    calculus.typeOf("λf x. x").type === "a → b → b",
  "The proof is `λf x y. f y x`": () => calculus.typeOf("λf x y. f y x").type === "(a → b → c) → b → a → c",
  "@right All four": () =>
    ["I", "NOT", "K TRUE", "K FALSE"].every((f) =>
      ["TRUE", "FALSE"].every((x) => holds(`3 (${f}) ${x} =β 1 (${f}) ${x}`)),
    ),
  "so the term is `λ 0 (λ 1 0)`": () => calculus.alphaEqual("λ 0 (λ 1 0)", "λx. x (λy. x y)"),
};

test("the engine agrees with each claim of the course", () => {
  for (const [words, isTrue] of Object.entries(CLAIMS)) {
    assert.ok(course.includes(words), `No lesson says: ${words}`);
    assert.ok(isTrue(), words);
  }
});
