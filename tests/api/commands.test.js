// The command line.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { PAPER } from "./support.js";

const COMMAND = fileURLToPath(new URL("../../scripts/package/command.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "lambda-diamond-"));
after(() => rmSync(cwd, { recursive: true }));
const run = (args, input = "") => spawnSync(process.execPath, [COMMAND, ...args], { cwd, input, encoding: "utf8" });
const write = (name, content) => writeFileSync(join(cwd, name), content) ?? name;

test("check names the place and the cause, and goes on after a file that it cannot read", () => {
  const [right, wrong] = [
    write("right.lam", Buffer.from("\ufeffI a → a", "utf16le")),
    write("wrong.lam", "K y\n  → λy. y"),
  ];
  assert.equal(run(["check", right]).status, 0);
  const faulty = run(["check", wrong, write("broken.lam", "(a")]);
  assert.equal(faulty.status, 1);
  assert.match(faulty.stdout, /^wrong.lam:2:3: capture: .*\nbroken.lam:1:1: This bracket/s);
  const mixed = run(["check", "absent.lam", write("bytes.lam", Buffer.from([0xc3, 0x28, 0x41])), right, "--json"]);
  assert.equal(mixed.status, 2);
  assert.match(mixed.stderr, /absent.lam: There is no such file.*bytes.lam: .*encoding/s);
  assert.deepEqual(
    JSON.parse(mixed.stdout).map(({ ok }) => ok),
    [false, false, true],
  );
  assert.match(run(["check", "--by-value"], "K (I a) → λy. I a").stdout, /not-a-value/);
});

test("reduce prints a result, or a chain that checks", () => {
  assert.equal(run(["reduce", "K a b"]).stdout, "a\n");
  assert.equal(run(["reduce", write("term.lam", "I b")]).stdout, "b\n");
  for (const form of ["--steps", "--latex"]) {
    assert.equal(run(["check"], run(["reduce", form], "MUL 2 3").stdout).stdout, "-: 1 of 1 chain right\n");
  }
  const endless = run(["reduce", "K a Ω", "--by-value"]);
  assert.deepEqual([endless.status, /never ends/.test(endless.stderr)], [1, true]);
});

test("draw writes every view, in the page's colours", () => {
  for (const view of ["graph", "tree", "diagram", "develop", "church-rosser", "standardize", "meaning", "hoas"]) {
    assert.match(run(["draw", PAPER, "--view", view]).stdout, /^<svg.*<\/svg>\s*$/s, view);
  }
  assert.match(run(["draw", "--format", "tikz"], PAPER).stdout, /tikzpicture/);
  const palette = readFileSync(new URL("../../src/app/scene/palette.css", import.meta.url), "utf8");
  for (const [colour] of run(["draw", PAPER]).stdout.matchAll(/#[0-9a-f]{6}/g)) assert.ok(palette.includes(colour));
});

test("each command has help, and a wrong call exits with 2", () => {
  for (const name of ["check", "reduce", "draw"]) {
    assert.match(run([name, "--help"]).stdout, new RegExp(`^Usage: lambda-diamond ${name}`));
    assert.equal(run([name, "--nonsense"]).status, 2);
    assert.equal(run([name, "absent.lam"]).status, 2);
  }
  for (const args of [["chekc"], ["reduce", "a", "--strategy", "lazy"], ["draw", "a", "--view", "cube"]]) {
    assert.equal(run(args).status, 2);
  }
});

const sample = (name) => fileURLToPath(new URL(`../formats/${name}`, import.meta.url));

test("mark takes the stored hand-in of version 1, and lists those that it cannot mark", () => {
  const [sheet, stored] = [sample("lesson-2.lesson"), readFileSync(sample("hand-in-1.json"), "utf8")];
  const files = [
    write("one.json", stored),
    write("again.json", stored.replace("Student 1", " student  1")),
    write("formula.json", stored.replace("Student 1", '=1+1,\\"x\\"').replace("λz. y", "λy. y")),
    write("changed.json", stored.replace("Student 1", "Student 2").replace("(λx y. x) y", "λz. y")),
    write("cut.json", stored.slice(0, 99)),
    write("odd.json", stored.replace('"typed"', '"picked"')),
    write("other.json", stored.replace("Sheet 1", "Sheet 2")),
    write("essay.txt", "No answers."),
    "absent.json",
  ];
  const { status, stdout } = run(["mark", sheet, ...files, "--csv"]);
  const lines = stdout.trim().split("\r\n");
  assert.equal(status, 0);
  assert.equal(lines[1], "Student 1,one.json,marked,2,1.5,1,4.5,");
  assert.match(lines[3], /^"'=1\+1,""x""",formula.json,marked,0,1.5,0,1.5,$/);
  assert.match(lines[4], /marked,0,1.5,0,1.5,It answers 1 changed question/);
  const statuses = lines.slice(1).map((line) => /,(marked|duplicate|damaged|foreign),/.exec(line)[1]);
  assert.equal(statuses.join(), "marked,duplicate,marked,marked,damaged,damaged,foreign,foreign,damaged");
  assert.match(run(["mark", sheet, ...files]).stdout, /1 × 1\. A step \(capture\)/);
  const { score, tests } = JSON.parse(run(["mark", sheet, "formula.json", "--gradescope"]).stdout);
  assert.deepEqual(
    [score, tests.map((it) => [it.max_score, it.status])],
    [
      1.5,
      [
        [2, "failed"],
        [1.5, "passed"],
        [1, "failed"],
      ],
    ],
  );
});

test("mark takes Elsa homework, and notices a changed question", () => {
  const sheet = "let T = \\x y -> x\nlet SND = TODO\neval one :\n  T a b\n  =d> a\neval two :\n  SND a b =~> b\n";
  const solved = sheet.replace("TODO", "\\x y -> y").replace("=d> a", "=d> (\\x y -> x) a b =b> (\\y -> a) b =b> a");
  const texts = [
    solved,
    sheet,
    solved.replace(/T a b.*=b> a/s, "a =d> a"),
    solved.replace(/=d>.*=b> a/s, "=*> a"),
    solved.replace("T = \\x y -> x", "T = \\x y -> y"),
    solved.replace("eval one", "eval one ("),
    "eval three : a",
  ];
  const files = texts.map((text, at) => write(`${at}.lc`, text));
  const results = JSON.parse(run(["mark", write("sheet.lc", sheet), ...files, "--gradescope"]).stdout);
  assert.deepEqual(
    results.map(({ score }) => score),
    [2, 0, 1, 1, 0, 0, 0],
  );
  for (const at of [2, 3, 4]) assert.match(results[at].tests[0].output, /was changed/);
  assert.match(results[5].output + results[6].output, /^damaged.*foreign/);
});
