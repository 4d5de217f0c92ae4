// The command line.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";
import { PAPER } from "./support.js";

const COMMAND = fileURLToPath(new URL("../../scripts/package/command.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "lambda-diamond-"));
after(() => rmSync(cwd, { recursive: true }));
const run = (args, input = "") => spawnSync(process.execPath, [COMMAND, ...args], { cwd, input, encoding: "utf8" });

function write(name, content) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), content);
  return name;
}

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

test("draw writes a derivation and a type, and check judges what is derived", () => {
  assert.match(run(["draw", "f (I a) ~> ?", "--view", "derivation"]).stdout, /^<svg/);
  assert.match(run(["draw", "λf x. f x", "--view", "types", "--format", "bussproofs"]).stdout, /BinaryInfC/);
  assert.match(run(["draw", PAPER, "--view", "types"]).stderr, /has no type/);
  assert.match(run(["draw", "x b (I a) ~> ?", "--view", "derivation"]).stderr, /has no derivation/);
  const { stdout, status } = run(["check"], ":derivation\nf (I a) → f a by AppR\n  I a → b by β");
  assert.match(stdout, /:3:3: wrong-result: .*0 of 1 derivation right/s);
  assert.equal(status, 1);
});

const lacksTeX = spawnSync("pdflatex", ["--version"]).status !== 0 && "pdflatex is not installed";

test("each view's TikZ compiles", { skip: lacksTeX }, () => {
  for (const view of ["graph", "tree", "church-rosser", "standardize", "hoas", "types"]) {
    const file = write(`${view}.tex`, run(["draw", "(λx. f x x) (I c)", "--view", view, "--format", "tikz"]).stdout);
    const { status, stdout } = spawnSync("pdflatex", ["-interaction=nonstopmode", file], { cwd, encoding: "utf8" });
    assert.equal(status, 0, stdout);
  }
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
  assert.equal(status, 2);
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

test("a command waits for a slow pipe", async () => {
  const child = spawn(process.execPath, [COMMAND, "mark", sample("lesson-3.lesson"), "-", "--csv"]);
  const handIn = readFileSync(sample("hand-in-2.json"));
  child.stdin.write(handIn.subarray(0, 50));
  await setTimeout(1000);
  child.stdin.end(handIn.subarray(50));
  assert.match(String(await once(child.stdout, "data")), /Student 1,'-,marked,1,2,3,/);
});

test("a failed write is an error", { skip: !existsSync("/dev/full") && "there is no full device" }, () => {
  const stdio = ["ignore", openSync("/dev/full", "w"), "pipe"];
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, "reduce", "I a"], { stdio, encoding: "utf8" });
  assert.deepEqual([status, /could not be written/.test(stderr)], [2, true]);
});

test("mark takes a folder, a zip and a wildcard, and names what is no text", () => {
  const [asked, solved] = ["eval q : (\\x -> x) a =d> a", "eval q : (\\x -> x) a =b> a"];
  const sheet = write("class/sheet.lc", asked);
  for (const [name, text] of Object.entries({ ada: solved, bob: asked, cy: "", di: "{\\rtf1 eval}", ed: "" }))
    write(`class/${name}/hw.lc`, text);
  truncateSync(join(cwd, "class/ed/hw.lc"), 2 ** 32);
  write("all.zip", zipSync({ "ada_1_assignsubmission_file/hw.lc": Buffer.from(solved) }));
  const rows = (given) => run(["mark", sheet, given, "--csv"]).stdout.trim().split("\r\n").slice(1).join("\n");
  assert.match(rows("class"), /^class.ada.*marked,1,1,\nclass.bob.*marked,0,0,\n.*is empty.\n.*an RTF.*\n.*16 MB.$/);
  assert.equal(rows("class/*/h?.lc"), rows("class"));
  assert.match(rows("all.zip"), /^all.zip\/ada_1.*marked,1,1,$/);
  assert.equal(run(["mark", sheet, "class/*.txt"]).status, 2);
  assert.match(run(["check", "all.zip"]).stdout, /hw.lc: 1 of 1 chain right/);
});

test("a sheet of version 4, with an @id, takes the hand-ins from before it had one", () => {
  const { stdout } = run(["mark", sample("lesson-4.lesson"), sample("hand-in-2.json"), "--csv"]);
  assert.match(stdout, /,marked,1,2,3,/);
});

test("mark takes a zip on standard input, and a class list with unknown headings", () => {
  const zip = zipSync({ "onestudent_7_123_a.json": readFileSync(sample("hand-in-2.json")) });
  const call = [
    "mark",
    sample("lesson-3.lesson"),
    "-",
    "--moodle",
    "--class",
    write("list.csv", "Kuka,Numero\nOne Student,17\n"),
  ];
  assert.match(run(call, zip).stderr, /--columns/);
  assert.match(run([...call, "--columns", "name,id"], zip).stdout, /\nOne Student,17,,3\r/);
});

test("in an autograder, mark goes by the real submitter, and its output is text", () => {
  const users = (name) => JSON.stringify({ users: [{ name }] });
  write("grader/submission_metadata.json", users("Someone Else"));
  write("grader/submission/own/submission_metadata.json", users("Student 1"));
  const file = write("grader/submission/own/submission/a.json", readFileSync(sample("hand-in-1.json")));
  for (const given of [file, "grader/submission"]) {
    const result = JSON.parse(run(["mark", sample("lesson-2.lesson"), given, "--gradescope"]).stdout);
    assert.deepEqual([result.score, result.output_format, result.tests[2].output_format], [3.5, "text", "text"]);
    assert.match(result.output, /was sent by “Someone Else”/);
  }
});

test("check says what it has not checked, and can read a file of Elsa 0.2", () => {
  assert.match(run(["check"], "K m n\n(λy. m) n\nn").stderr, /^-:2:1: note: .*no arrows/);
  const repeating = "let a = \\x -> x\nlet a = \\x y -> x\neval e : a";
  assert.deepEqual([run(["check"], repeating).status, run(["check", "--elsa-0.2"], repeating).status], [1, 0]);
});
