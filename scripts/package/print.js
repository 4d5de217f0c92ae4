// `lambda-diamond print`

import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readText } from "./files.js";
import { readCall, readCount, WrongCall } from "./input.js";
import { openSession } from "./session.js";

const HELP = `Usage: lambda-diamond print SHEET [--key] [--versions N] [--output FILE]

Prints a lesson file as LaTeX, for paper.

  --key          give the answers, in place of room for them
  --versions N   if questions are personal, make N numbered versions (default 1). The key has the same numbers
  --output FILE  write to a file. A name that ends in .pdf needs pdflatex; without that, print from the page`;

/** @param {string} latex @param {string} file */
function writePdf(latex, file) {
  const folder = mkdtempSync(join(tmpdir(), "lambda-diamond-"));
  try {
    writeFileSync(join(folder, "sheet.tex"), latex);
    const flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"];
    const { error, status, stdout } = spawnSync("pdflatex", [...flags, "sheet.tex"], { cwd: folder, encoding: "utf8" });
    if (error) throw new WrongCall("A PDF needs pdflatex. Install LaTeX, or print the sheet from the page.");
    if (status !== 0) throw new Error(`LaTeX could not set the sheet. ${/^!.*/m.exec(stdout)?.[0] ?? ""}`);
    copyFileSync(join(folder, "sheet.pdf"), file);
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
  const { latex } = openSession("", "name")("paper", request);
  if (output === undefined) process.stdout.write(latex);
  else if (/\.pdf$/i.test(output)) writePdf(latex, output);
  else writeFileSync(output, latex);
}
