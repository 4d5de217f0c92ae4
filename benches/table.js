// Runs the benchmarks on a built site, and prints the table that docs/benchmarks.md holds.

import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { readLesson, writeHandIn } from "../pkg/lambda_diamond.js";
import { chromiumOptions, WHOLE_BROWSER } from "../scripts/install.js";
import "../scripts/package/node.js";
import { output, run } from "../scripts/shell.js";
import { measureInChromium } from "./chromium.js";
import { measureRoom } from "./room.js";

const folder = new URL("../../shared/corpus/lambda-n-ways/", import.meta.url);
const names = existsSync(folder) ? ["lennart", "random15"] : [];
if (names.length === 0) console.log("SKIPPED: the lambda-n-ways corpus is absent, and so are its rows.");
const corpus = Object.fromEntries(names.map((name) => [name, readFileSync(new URL(`${name}.lam`, folder), "utf8")]));

if (!process.argv.includes("--keep-native"))
  run("cargo", ["bench", "--package", "lambda-diamond-benches", "--bench", "native", "--", "--quiet"]);
const browser = await chromium.launch(chromiumOptions(WHOLE_BROWSER));
const { download, small, big, click, motion, engine } = await measureInChromium(browser, corpus);

const room = await measureRoom(browser);

/** Some students answer the 20 exercises of a sheet, of which 5 are their own. It times the whole command. */
function timeMarking(students) {
  const page = (at) =>
    `## Question\n@exercise reduction\n@term (λx y. y x x) a${at} K${at % 4 === 0 ? "\n@personal 2" : ""}`;
  const sheet = ["lambda-diamond lesson 2", "# Sheet", ...Array.from({ length: 20 }, (_, at) => page(at))].join("\n");
  const answers = readLesson(sheet, []).pages.map(({ question }, at) => ({
    question,
    answer: {
      typed: `-> (λy. y a${at} a${at}) K\n-> K a${at} a${at}\n-> (λy. a${at}) a${at}\n-> ${at % 3 ? `a${at}` : "y"}`,
    },
  }));
  const scratch = mkdtempSync(join(tmpdir(), "lambda-diamond-"));
  const texts = [
    sheet,
    ...Array.from({ length: students }, (_, at) => writeHandIn({ lesson: "Sheet", name: `Student ${at}`, answers })),
  ];
  const files = texts.map((text, at) => writeFileSync(join(scratch, `${at}`), text) ?? join(scratch, `${at}`));
  const start = performance.now();
  output(process.execPath, ["scripts/package/command.js", "mark", ...files, "--csv"]);
  const time = performance.now() - start;
  rmSync(scratch, { recursive: true });
  return time;
}

const native = (id) =>
  JSON.parse(readFileSync(new URL(`../target/criterion/${id}/new/estimates.json`, import.meta.url))).median
    .point_estimate / 1e6;
const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: value < 100 ? 2 : 3 });
// A browser's clock ticks in tenths of a millisecond.
const ms = (value) => (value === 0 ? "under 0.1 ms" : `${figure(value)} ms`);
const versus = (name, job) => {
  const [ours, theirs] = [native(`${name}/${job}`), native(`${name}/crate`)];
  return `${ms(ours)}, ${figure(theirs / ours)} times the crate's speed`;
};
const task = (longest) => (longest === 0 ? "none over 50 ms" : ms(longest));
const [few, many] = engine.scaling;
const [seven, eight] = engine.runs;
const [steepest] = engine.tenfold.toSorted((a, b) => b.ratio - a.ratio);
const perStep = (run) => run.ms / run.steps;

const rows = [
  ...names.flatMap((name) => [
    [`\`${name}.lam\`: the \`lambda_calculus\` crate, normal order`, ms(native(`${name}/crate`)), ""],
    [
      `\`${name}.lam\`: \`reduce\`, with the exact count`,
      versus(name, "reduce"),
      name === "lennart" ? "25 times" : "10 times",
    ],
    [`\`${name}.lam\`: \`normalize\``, versus(name, "normalize"), name === "lennart" ? "1,100 times" : "200 times"],
    [
      `\`${name}.lam\`: \`reduce\` from text to text, in wasm`,
      `${ms(engine[name])}, ${figure(engine[name] / native(`${name}/text`))} times the native time`,
      "2 times",
    ],
  ]),
  [
    `\`reduce\` of \`fact 8\`, ${eight.steps.toLocaleString("en")} steps`,
    `${ms(eight.ms)}, ${figure(eight.ms / seven.ms)} times \`fact 7\`, in ${figure(engine.runBytes / 2 ** 20)} MiB`,
    "15 times, 256 MiB",
  ],
  [
    "The same, cut off: the cost of a step",
    `${figure(Math.max(...engine.cuts.map(perStep)) / perStep(eight))} times at most`,
    "3 times",
  ],
  [
    `Ten times the steps, the worst of ${engine.tenfold.length} settings`,
    `${figure(steepest.ratio)} times the time, for ${steepest.name}`,
    "15 times",
  ],
  ["`normalize` of `fact 8`, natively", ms(native("normalize/fact")), "1 s"],
  ["`normalize` of `POW 2 22 NOT TRUE`, natively", ms(native("normalize/negations")), "1 s"],
  ["`normalize` of `EQ (MUL 24 35) (MUL 28 30)`", ms(engine.equality), ""],
  ...engine.shapes.map(({ terms, ms: time }, at) => [
    `The shape of a graph of ${terms} terms`,
    ms(time),
    ["50 ms", "300 ms"][at],
  ]),
  ["Graph of 651 terms: from typing to painted", ms(small.ms), "100 ms"],
  ["Graph of 74,761 terms: computed", ms(engine.bigGraph), "1 s"],
  ["Graph of 74,761 terms: from “All” to painted", `${ms(big.ms)}, in ${figure(big.mib)} MiB`, "5 s, 400 MiB"],
  ["Panning them, at the slowest of five zooms", `${figure(small.fps)} and ${figure(big.fps)} frames a second`, "30"],
  ["The longest main-thread task meanwhile", task(Math.max(small.task, big.task)), "100 ms"],
  [`\`join\` of ${engine.join.steps.join(" and ")} steps of \`3 + (1 + 2)\``, ms(engine.join.ms), "50 ms"],
  [
    `\`standardize\` of ${engine.standardize.steps[0]} applicative steps of \`SUB 9 7\``,
    `${ms(engine.standardize.ms)}, giving ${engine.standardize.steps[1]} steps`,
    "100 ms",
  ],
  [
    "Read, step and print at ten times the size",
    `${figure(many.ms / few.ms)} times the time, ${figure(many.bytes / few.bytes)} times the memory`,
    "about 10 times",
  ],
  [
    "`check` of 200 steps",
    `${ms(engine.check[0])}; 2,000 take ${figure(engine.check[1] / engine.check[0])} times that`,
    "20 ms, about 10 times",
  ],
  [
    "`check` of a derivation of 1,000 judgements",
    `${ms(engine.derivations[0])}; 10,000 take ${figure(engine.derivations[1] / engine.derivations[0])} times that`,
    "50 ms, about 10 times",
  ],
  ["`check` of graphs with 200 edges", `${ms(engine.graphs[0])}; 2,000 take ${ms(engine.graphs[1])}`, "20 ms"],
  ["A zigzag of 20 peaks, filled and laid out", `${ms(engine.zigzags[0])}; 40 take ${ms(engine.zigzags[1])}`, "50 ms"],
  ...engine.hunts.map((hunt, at) => [
    `\`refute\` of the triangle, up to ${[10, 12][at]} nodes`,
    `${ms(hunt.ms)}, in ${figure(hunt.bytes / 2 ** 20)} MiB`,
    ["500 ms", "10 s"][at],
  ]),
  ["`check` of `MUL 6 7 →* 42`", ms(engine.claim), "5 ms"],
  ["`check` of `Y =β Θ`, which is undecided", ms(engine.undecided), "about 1 s"],
  ["`typeOf` of 10,000 nodes", `${ms(engine.typing)}; 100,000 take ${ms(engine.largerTyping)}`, "50 ms"],
  [
    "`mark` of 300 hand-ins with 20 answers",
    `${ms(timeMarking(300))}; 3,000 take ${ms(timeMarking(3000))}`,
    "2 s, 8 s",
  ],
  ["Click to painted result, 1,000 nodes with 100 redexes", ms(click), "16 ms"],
  ...Object.entries(motion).map(([picture, { fps, wait }]) => [
    `A step in motion, 200 nodes, beside the ${picture}`,
    `${figure(fps)} frames a second, the first after ${ms(wait)}`,
    "55, 50 ms",
  ]),
  [
    "500 phones are asked, and all have answered",
    `${ms(room.halls[500].ms)}; 1,000 take ${ms(room.halls[1000].ms)}`,
    "1 s",
  ],
  [
    "The relay, with 100 and 1,000 phones",
    `${figure(room.halls[100].mib)} and ${figure(room.halls[1000].mib)} MiB`,
    "",
  ],
  ["300 dots on their way", `${figure(room.fps)} frames a second`, "50"],
  ["A phone's page, gzipped", `${figure(room.bytes / 1000)} KB`, ""],
  [
    "First visit, gzipped, until a redex can be clicked",
    `${figure(download.needed / 1000)} KB, of which wasm is ${figure(download.wasm / 1000)}; ${figure(download.all / 1000)} with the editor`,
    "",
  ],
];
console.log(
  `\n${cpus().length} cores of ${cpus()[0].model}, ${output("rustc", ["--version"])}, Chromium ${browser.version()}\n`,
);
console.log(
  ["| Work | Measured | Target |", "|---|---|---|", ...rows.map((row) => `| ${row.join(" | ")} |`)].join("\n"),
);
await browser.close();
