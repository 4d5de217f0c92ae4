// `lambda-diamond mark`

import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { closeGradebook, kindOfFile, markHomework, unknownRows, unpack } from "../../pkg/lambda_diamond.js";
import { expand, nameOf, Oversized, readBytes, readText } from "./files.js";
import { submittersOf } from "./gradescope.js";
import { messageOf, printable, readCall, WRONG_CALL, WrongCall } from "./input.js";

const HELP = `Usage: lambda-diamond mark SHEET HAND-IN… [--csv | --canvas | --moodle | --gradescope] [OPTIONS]

Checks each hand-in again, against your own copy of the questions, and prints a table. The sheet is a lesson file, the
Elsa file that you handed out, or a folder of those. A HAND-IN may be a folder, a zip or a wildcard, and - is standard input.
A damaged, duplicate or foreign hand-in is listed as such. If one cannot be opened, the rest are marked, and it exits with 2.

  --csv              print the table as CSV
  --canvas           print the totals as Canvas imports them. It needs --class
  --moodle           print the totals as Moodle imports them. It needs --class
  --gradescope       print Gradescope's results.json. In an autograder, personal questions are those of the submitter.
                     Elsewhere, several hand-ins give a list of results
  --class FILE       the class list as CSV, which also shows who is missing
  --columns LIST     what its columns hold, if their headings are unknown: name, first, last, id, email or other,
                     such as other,last,first,id
  --marking FILE     your own marks and comments, as the page has saved them
  --feedback FOLDER  write a page for each student there
  --by-value         check Elsa's steps by value`;

const FORMATS = /** @type {const} */ (["csv", "canvas", "moodle", "gradescope"]);

/** @typedef {import("../../pkg/lambda_diamond.js").Submission} Submission */

/** @param {string} file @returns {Promise<Submission[]>} */
async function read(file) {
  try {
    const bytes = await readBytes(file);
    return unpack(nameOf(file, bytes), bytes);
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

const COLUMNS = /** @type {const} */ (["name", "first", "last", "id", "email", "other"]);

/** @param {string} file @param {string | undefined} given */
async function readClass(file, given) {
  const content = unpack("class.csv", await readBytes(file))[0]?.content;
  if (!content || "unreadable" in content) throw new WrongCall(`${file}: ${content?.unreadable}`);
  const named = (/** @type {string} */ word) => {
    const column = COLUMNS.find((it) => it === word.trim());
    if (!column) throw new WrongCall(`--columns takes ${COLUMNS.join(", ")}, not "${word}".`);
    return column;
  };
  const list = { text: content.text, ...(given && { columns: given.split(",").map(named) }) };
  const [headings] = unknownRows(list).rows ?? [];
  if (!headings) return list;
  throw new WrongCall(
    `${file}: None of its headings is known to hold names: ${headings.slice(0, 10).join(", ")}. Say what each holds, as in --columns last,first,id.`,
  );
}

/** @param {import("../../pkg/lambda_diamond.js").Marks} marks @param {"csv" | "canvas" | "moodle"} format */
function whatTotalsHide({ reports }, format) {
  const [strangers, undecided] = [format === "csv" ? [] : reports.strangers, reports.undecided];
  return [
    ...(format === "csv" ? [] : (reports[format]?.warnings ?? [])),
    ...strangers.map((name) => `“${name}” fits no single student on the class list, so that mark is left out.`),
    ...undecided.map((line) => `Undecided, and counted as 0: ${line}`),
  ];
}

/** @param {string} given @param {"name" | "value"} passing @returns {Promise<[string, string][]>} */
export async function readSheets(given, passing) {
  /** @type {[string, string][]} */
  const all = [];
  for (const file of expand(given)) all.push([file, await readText(file)]);
  // A folder may hold notes beside the files of the homework.
  const sheets = all.length > 1 ? all.filter(([, text]) => ["lesson", "elsa"].includes(kindOfFile(text))) : all;
  if (sheets.length === 0) throw new WrongCall(`There is no sheet in ${given}.`);
  if (passing === "value" && sheets.some(([, text]) => kindOfFile(text) === "lesson"))
    throw new WrongCall("A sheet names its own calculus, with @passing.");
  return sheets;
}

/** @param {import("../../pkg/lambda_diamond.js").Homework} homework @param {string} sheetFile */
export function markAll(homework, sheetFile) {
  const marked = markHomework(homework);
  for (const warning of marked.warnings) console.error(printable(`${sheetFile}: warning: ${warning}`));
  return marked;
}

/** @param {string[]} args */
export async function run(args) {
  const [flag, file] = /** @type {const} */ ([{ type: "boolean" }, { type: "string" }]);
  const options = {
    csv: flag,
    canvas: flag,
    moodle: flag,
    gradescope: flag,
    class: file,
    columns: file,
    marking: file,
    feedback: file,
  };
  const call = readCall(args, HELP, options);
  if (!call) return;
  const { values, passing } = call;
  const [sheetFile, ...given] = call.positionals;
  const [format = "table", ...more] = FORMATS.filter((name) => values[name]);
  if (sheetFile === undefined || given[0] === undefined || more.length > 0) throw new WrongCall(HELP);
  if ((values.canvas || values.moodle) && !values.class)
    throw new WrongCall(`--${format} needs the class list: add --class FILE.`);
  const sheets = await readSheets(sheetFile, passing);
  // The teacher's own files may lie in the folder of hand-ins.
  const own = [...sheets.map(([name]) => name), values.class, values.marking].flatMap((name) =>
    name ? resolve(name) : [],
  );
  /** @type {Submission[]} */
  const files = [];
  for (const name of given.flatMap(expand)) {
    if (given.includes(name) || !own.includes(resolve(name))) files.push(...(await read(name)));
  }
  if (files.length === 0) throw new WrongCall(`There is no hand-in in ${given.join(", ")}.`);
  const submitters = values.gradescope ? submittersOf(given[0]) : undefined;
  const marked = markAll({ sheets, passing, files, ...(submitters && { submitters }) }, sheetFile);
  const marks = closeGradebook({
    marked,
    markings: values.marking ? [await readText(values.marking)] : [],
    ...(values.class && { class: await readClass(values.class, values.columns) }),
    wantsFeedback: values.feedback !== undefined,
  });
  const warnings = marks.warnings.slice(marked.warnings.length);
  if (format !== "table" && format !== "gradescope") warnings.push(...whatTotalsHide(marks, format));
  for (const warning of warnings) console.error(printable(`lambda-diamond: warning: ${warning}`));
  if (values.feedback) mkdirSync(values.feedback, { recursive: true });
  for (const [name, html] of marks.feedback) writeFileSync(join(values.feedback ?? "", name), html);
  if (format === "canvas" || format === "moodle") process.stdout.write(marks.reports[format]?.csv ?? "");
  else if (format !== "gradescope") process.stdout.write(marks.reports[format]);
  else console.log(JSON.stringify(gradescopeResults(marks, !!submitters || files.length === 1), null, 2));
}
