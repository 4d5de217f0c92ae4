// `lambda-diamond mark`

import { messageOf, readCall, readText, WrongCall } from "./input.js";
import { openSession } from "./session.js";

const HELP = `Usage: lambda-diamond mark SHEET HAND-IN… [--csv | --gradescope]

Checks each hand-in again, against your own copy of the questions, and prints a table. The sheet is a lesson file, or the
Elsa file that you handed out. A damaged, duplicate or foreign hand-in is listed as such. - is standard input.

  --csv          print the table as CSV
  --gradescope   print Gradescope's results.json. For several hand-ins, a list of them`;

/** @param {string} file @returns {import("../../pkg/lambda_diamond.js").Submission} */
function read(file) {
  try {
    return { file, content: { text: readText(file) } };
  } catch (error) {
    return { file, content: { unreadable: messageOf(error) } };
  }
}

/** @param {string[]} args */
export function run(args) {
  const call = readCall(args, HELP, { csv: { type: "boolean" }, gradescope: { type: "boolean" } });
  if (!call) return;
  const { csv, gradescope } = call.values;
  const [sheet, ...files] = call.positionals;
  if (sheet === undefined || files.length === 0 || (csv && gradescope)) throw new WrongCall(HELP);
  if (call.passing === "value") throw new WrongCall("A sheet names its own calculus, with @passing.");
  const ask = openSession("", "name");
  const { rows, reports } = ask("markHomework", { sheet: readText(sheet), files: files.map(read) });
  if (gradescope) {
    const named = rows.map(({ name }, at) => ({ name, ...reports.gradescope[at] }));
    console.log(JSON.stringify(files.length > 1 ? named : reports.gradescope[0], null, 2));
  } else {
    process.stdout.write(csv ? reports.csv : reports.table);
  }
}
