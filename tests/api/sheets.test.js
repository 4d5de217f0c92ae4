// The sample sheets, from paper to Gradescope.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { unzipSync } from "fflate";
import { personalQuestion, readLesson, writeHandIn } from "../../pkg/lambda_diamond.js";
import { openSession } from "../../scripts/package/session.js";
import { onPath, root } from "../../scripts/shell.js";

const scratch = mkdtempSync(join(tmpdir(), "lambda-diamond-"));
after(() => rmSync(scratch, { recursive: true }));

const sample = (name) => join(root, "docs/sheets", name);
const run = (...args) =>
  spawnSync(process.execPath, [join(root, "scripts/package/command.js"), ...args], { cwd: scratch, encoding: "utf8" });

function write(path, content) {
  mkdirSync(dirname(join(scratch, path)), { recursive: true });
  writeFileSync(join(scratch, path), content, { mode: 0o755 });
  return path;
}

/** With the engine's own answers, or else with one text for all. */
function handIn(sheet, name, typed) {
  const text = readFileSync(sample(sheet), "utf8");
  const { title, pages } = readLesson(text, []);
  const answers = pages.flatMap((page, at) => {
    if (!page.problem) return [];
    const { document = "", problem } = page.isPersonal ? personalQuestion(text, at, name) : page;
    const { answer } = openSession(document, page.passing)("solve", problem);
    const own = typed ?? (problem.kind === "words" ? "Because." : undefined);
    return { question: page.question, answer: own ? { typed: own } : answer, edition: 4 };
  });
  return writeHandIn({ lesson: title, name, answers });
}

const ELSA = {
  "booleans.lc": (text) =>
    text.replace(
      "=d> TRUE",
      "=d> (\\b x y -> b y x) (\\x y -> y)\n  =b> \\x y -> (\\x y -> y) y x\n  =b> \\x y -> (\\y -> y) x\n  =b> \\x y -> x\n  =d> TRUE",
    ),
  "numbers.lc": (text) => text.replace("= TODO", "= \\n f x -> n f (n f x)"),
};
const elsaFiles = () =>
  Object.entries(ELSA).map(([name, solve]) => [name, solve(readFileSync(sample(`elsa/${name}`), "utf8"))]);

test("each sample sheet can be solved, and leaves only its words to the teacher", () => {
  for (const [sheet, row] of [
    ["programming.lesson", 'marked,1,1,1,3,2,0,1,4,13,"Undecided, for the teacher to mark: question 3c."'],
    ["1-reduction.lesson", 'marked,2,1,1,3,1,1,4,2,2,0,17,"Undecided, for the teacher to mark: question 6."'],
    ["2-church-rosser.lesson", 'marked,4,3,2,2,2,2,3,4,3,0,25,"Undecided, for the teacher to mark: question 6."'],
    ["3-standardization.lesson", 'marked,1,2,2,2,2,2,1,4,2,0,18,"Undecided, for the teacher to mark: question 6."'],
  ]) {
    const { stdout, stderr } = run("mark", sample(sheet), write("one.json", handIn(sheet, "Student 1")), "--csv");
    assert.equal(stdout.split("\r\n")[1], `Student 1,one.json,${row}`, stderr);
  }
  for (const [name, text] of elsaFiles()) write(`class/first/${name}`, text);
  const list = write("class.csv", "Name,ID number\nfirst,1\nsecond,2\n");
  const { stdout } = run("mark", sample("elsa"), "class", "--class", list, "--moodle", "--feedback", "feedback");
  assert.deepEqual(stdout.split("\r\n").slice(1, 3), ["first,1,,6", ""]);
  assert.deepEqual(readdirSync(join(scratch, "feedback")), ["1-first.html"]);
});

test("a sheet on paper has no answers, and its key has the same versions", () => {
  const [sheet, key] = [[], ["--key"]].map(
    (flags) => run("print", sample("programming.lesson"), "--versions", "3", ...flags).stdout,
  );
  const personal = (latex) => [...latex.matchAll(/Your own term.*?(\$.*?\$)\n/gs)].map(([, term]) => term);
  assert.equal(new Set(personal(sheet)).size, 3);
  assert.deepEqual(personal(key), personal(sheet));
  assert.match(sheet, /version 3.*3c\. Which is better/s);
  assert.doesNotMatch(sheet, /Answer\.|worked out once/);
  assert.match(key, /worked out once/);
});

test("the sheets and their keys compile", { skip: !onPath("pdflatex") && "pdflatex is absent" }, () => {
  for (const sheet of readdirSync(sample(".")).filter((name) => name.endsWith(".lesson"))) {
    for (const flags of [[], ["--key"]]) {
      const { status, stderr } = run("print", sample(sheet), ...flags, "--output", "sheet.pdf");
      assert.equal(status, 0, stderr);
      assert.match(readFileSync(join(scratch, "sheet.pdf"), "latin1"), /^%PDF/);
    }
  }
});

const TEXTS = String.raw`lambda-diamond lesson 3
# Größe
## Dvořák
Чёрч, and ${"`x ∈ y ≤ z ^ a & b`"}. See [the notes](https://example.org/a_b).

$M \xrightarrow{\beta} \llbracket N \rrbracket \coloneqq P$

$$a \\ b$$

3. three
4. four
`;

test("ordinary text and formulas reach the PDF", { skip: !onPath("pdftotext") && "pdftotext is absent" }, (t) => {
  if (!onPath("pdflatex")) return t.skip("pdflatex is absent");
  const { status, stderr } = run("print", write("texts.lesson", TEXTS), "--output", "texts.pdf");
  assert.equal(status, 0, stderr);
  const text = spawnSync("pdftotext", ["texts.pdf", "-"], { cwd: scratch, encoding: "utf8" }).stdout.normalize();
  for (const part of ["Größe", "Dvořák", "∈", "≤", "&", "example.org", "4."]) assert.ok(text.includes(part), part);
  assert.ok(text.includes("Чёрч") || stderr.includes("Ч"), "Cyrillic is set, or is warned of");
  assert.doesNotMatch(text, /U\+|\\/);

  const failure = run("print", write("bad.lesson", `${TEXTS}\n$\\left( x$`), "--output", "bad.pdf");
  assert.match(failure.stderr, /Line 13 of the lesson: LaTeX could not/);
});

/** Unpacks an autograder into the folders that Gradescope documents, and gives the way to submit to it. */
function deploy(sheet) {
  const folder = join(scratch, "autograder");
  rmSync(folder, { recursive: true, force: true });
  assert.equal(run("autograder", sample(sheet)).status, 0);
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(join(scratch, "autograder.zip")))))
    write(`autograder/source/${name}`, bytes);
  copyFileSync(join(folder, "source/run_autograder"), join(folder, "run_autograder"));
  assert.equal(spawnSync(join(folder, "source/setup.sh")).status, 0);
  write("autograder/submission_metadata.json", JSON.stringify({ users: [{ name: "Student 1" }] }));
  return (files) => {
    for (const name of ["submission", "results"]) {
      rmSync(join(folder, name), { recursive: true, force: true });
      mkdirSync(join(folder, name));
    }
    for (const [name, text] of files) write(`autograder/submission/${name}`, text);
    assert.equal(spawnSync(join(folder, "run_autograder")).status, 0);
    return JSON.parse(readFileSync(join(folder, "results/results.json"), "utf8"));
  };
}

test("the autograder marks a right, a wrong, a damaged and a missing submission", {
  skip: process.platform === "win32",
}, () => {
  const submit = deploy("programming.lesson");
  const right = handIn("programming.lesson", "Student 1");
  assert.equal(submit([["a.json", right]]).score, 13);
  const wrong = submit([["a.json", handIn("programming.lesson", "Student 1", "q")]]);
  assert.deepEqual([wrong.score, wrong.tests.length], [0, 8]);
  assert.match(submit([["a.json", right.slice(0, 200)]]).output, /damaged/);
  assert.deepEqual(submit([]), {
    score: 0,
    output: "No hand-in could be marked. Upload the file that you have saved.",
  });
  assert.equal(
    deploy("1-reduction.lesson")([["a.json", handIn("1-reduction.lesson", "Student 1")]]).visibility,
    "after_published",
  );
  assert.equal(deploy("elsa")(elsaFiles()).score, 6);
});
