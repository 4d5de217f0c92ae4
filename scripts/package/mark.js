// `lambda-diamond mark`

import { resolve } from "node:path";
import { unpack } from "../../pkg/lambda_diamond.js";
import { expand, Oversized, readBytes, readText } from "./files.js";
import { submittersOf } from "./gradescope.js";
import { messageOf, printable, readCall, WRONG_CALL, WrongCall } from "./input.js";
import { openSession } from "./session.js";

const HELP = `Usage: lambda-diamond mark SHEET HAND-IN… [--csv | --gradescope]

Checks each hand-in again, against your own copy of the questions, and prints a table. The sheet is a lesson file, or the
Elsa file that you handed out. A HAND-IN may be a folder, a zip or a wildcard, and - is standard input.
A damaged, duplicate or foreign hand-in is listed as such. If one cannot be opened, the rest are marked, and it exits with 2.

  --csv          print the table as CSV
  --gradescope   print Gradescope's results.json. In an autograder, personal questions are those of the submitter.
                 Elsewhere, several hand-ins give a list of results`;

/** @typedef {import("../../pkg/lambda_diamond.js").Submission} Submission */

/** @param {string} file @returns {Promise<Submission[]>} */
async function read(file) {
  try {
    return unpack(file, await readBytes(file));
  } catch (error) {
    if (!(error instanceof Oversized)) {
      console.error(printable(`lambda-diamond: ${messageOf(error)}`));
      process.exitCode = WRONG_CALL;
    }
    return [{ file, content: { unreadable: messageOf(error) } }];
  }
}

/** @param {import("../../pkg/lambda_diamond.js").Marks} marks @param {boolean} isOneSubmission */
function gradescopeResults({ rows, reports }, isOneSubmission) {
  if (!isOneSubmission) return rows.map(({ name }, at) => ({ name, ...reports.gradescope[at] }));
  // A submission may have other files beside the one to mark.
  const marked = rows.findIndex(({ status }) => status === "marked");
  return reports.gradescope[Math.max(marked, 0)];
}

/** @param {string[]} args */
export async function run(args) {
  const call = readCall(args, HELP, { csv: { type: "boolean" }, gradescope: { type: "boolean" } });
  if (!call) return;
  const { csv, gradescope } = call.values;
  const [sheetFile, ...given] = call.positionals;
  if (sheetFile === undefined || given[0] === undefined || (csv && gradescope)) throw new WrongCall(HELP);
  if (call.passing === "value") throw new WrongCall("A sheet names its own calculus, with @passing.");
  const sheet = await readText(sheetFile);
  /** @type {Submission[]} */
  const files = [];
  for (const file of given.flatMap(expand)) {
    // The sheet may lie in the folder of hand-ins.
    if (given.includes(file) || resolve(file) !== resolve(sheetFile)) files.push(...(await read(file)));
  }
  if (files.length === 0) throw new WrongCall(`There is no hand-in in ${given.join(", ")}.`);
  const submitters = gradescope ? submittersOf(given[0]) : undefined;
  const marks = openSession("", "name")("markHomework", { sheet, files, ...(submitters && { submitters }) });
  for (const warning of marks.warnings) console.error(printable(`${sheetFile}: warning: ${warning}`));
  if (gradescope) console.log(JSON.stringify(gradescopeResults(marks, !!submitters || files.length === 1), null, 2));
  else process.stdout.write(csv ? marks.reports.csv : marks.reports.table);
}
