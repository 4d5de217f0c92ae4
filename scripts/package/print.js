// `lambda-diamond print`

import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setPaper } from "../../pkg/lambda_diamond.js";
import { readText } from "./files.js";
import { printable, readCall, readCount, WrongCall } from "./input.js";

const HELP = `Usage: lambda-diamond print SHEET [--key] [--versions N] [--output FILE]

Prints a lesson file as LaTeX, for paper.

  --key          give the answers, in place of room for them
  --versions N   if questions are personal, make N numbered versions (default 1). The key has the same numbers
  --output FILE  write to a file. A name that ends in .pdf needs LaTeX; without that, print from the page`;

/** The first two can set any script. One that is installed may still lack its fonts, so each is tried in turn. */
const ENGINES = ["xelatex", "lualatex", "pdflatex"];
const FLAGS = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"];

/** @param {string} warning */
const warn = (warning) => console.error(printable(`lambda-diamond: warning: ${warning}`));

/** Each paragraph follows a comment with its line in the lesson. @param {string} latex @param {string} log */
function failureIn(latex, log) {
  const before = latex.split("\n").slice(0, Number(/^l\.(\d+)/m.exec(log)?.[1] ?? 0));
  const place = before.findLast((line) => line.startsWith("% Line"))?.slice(2);
  return `${place ? `${place}: ` : ""}LaTeX could not set the sheet. ${/^! (.*)/m.exec(log)?.[1] ?? ""}`;
}

/** @param {string} log */
function warnOfMissingCharacters(log) {
  const codes = [...log.matchAll(/Missing character:.*?\(U\+([\dA-F]+)\)/g)].map(([, code = ""]) => code);
  const missing = String.fromCodePoint(...[...new Set(codes)].map((code) => Number.parseInt(code, 16)));
  if (missing) warn(`This LaTeX has no font for these characters, so print the sheet from the page: ${missing}`);
}

/** @param {string} latex @param {string} file */
function writePdf(latex, file) {
  const folder = mkdtempSync(join(tmpdir(), "lambda-diamond-"));
  try {
    writeFileSync(join(folder, "sheet.tex"), latex);
    /** @type {string[]} */
    const failures = [];
    for (const engine of ENGINES) {
      const { error, status } = spawnSync(engine, [...FLAGS, "sheet.tex"], { cwd: folder, stdio: "ignore" });
      if (error || !existsSync(join(folder, "sheet.log"))) continue;
      const log = readFileSync(join(folder, "sheet.log"), "utf8");
      if (status !== 0) {
        failures.push(failureIn(latex, log));
        continue;
      }
      warnOfMissingCharacters(log);
      return copyFileSync(join(folder, "sheet.pdf"), file);
    }
    if (failures.length === 0) throw new WrongCall("A PDF needs LaTeX. Install it, or print the sheet from the page.");
    throw new Error(failures.find((failure) => failure.startsWith("Line")) ?? failures[0]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** @param {string[]} args */
export async function run(args) {
  const call = readCall(args, HELP, {
    key: { type: "boolean" },
    versions: { type: "string" },
    output: { type: "string", short: "o" },
  });
  if (!call) return;
  const [{ key = false, versions = "1", output }, [file, ...more]] = [call.values, call.positionals];
  if (file === undefined || more.length > 0) throw new WrongCall(HELP);
  if (call.passing === "value") throw new WrongCall("A sheet names its own calculus, with @passing.");
  const request = { sheet: await readText(file), versions: readCount("--versions", versions), isKey: key };
  const { latex, warnings, advice } = setPaper(request);
  const isPdf = /\.pdf$/i.test(output ?? "");
  warnings.concat(advice && !isPdf ? advice : []).forEach(warn);
  if (output === undefined) process.stdout.write(latex);
  else if (isPdf) writePdf(latex, output);
  else writeFileSync(output, latex);
}
