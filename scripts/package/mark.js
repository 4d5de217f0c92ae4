// `lambda-diamond mark`

import { messageOf, printable, readCall, readText, WrongCall } from "./input.js";
import { commonMistakes, markHomework, toCsv, toGradescope, totalOf } from "./marks.js";
import { openSession } from "./session.js";

const HELP = `Usage: lambda-diamond mark SHEET HAND-IN… [--csv | --gradescope]

Checks each hand-in again, against your own copy of the questions, and prints a table. The sheet is a lesson file, or the
Elsa file that you handed out. A damaged, duplicate or foreign hand-in is listed as such. - is standard input.

  --csv          print the table as CSV
  --gradescope   print Gradescope's results.json. For several hand-ins, a list of them`;

/** @param {import("./marks.js").Table} table */
function print(table) {
  const { questions, rows } = table;
  const heading = [
    "name",
    ...questions.map((_, at) => String(at + 1)),
    `of ${totalOf(questions.map(({ points }) => points))}`,
    "",
  ];
  const body = rows.map(({ name, results, total, remark }) =>
    [name, ...questions.map((_, at) => results[at]?.score ?? "-"), total ?? "-", remark].map((value) =>
      printable(String(value)),
    ),
  );
  const lines = [heading, ...body];
  const widths = heading.map((_, at) => lines.reduce((most, line) => Math.max(most, line[at]?.length ?? 0), 0));
  for (const line of lines)
    console.log(
      line
        .map((text, at) => text.padEnd(widths[at] ?? 0))
        .join("  ")
        .trimEnd(),
    );
  const mistakes = commonMistakes(table);
  if (mistakes.length > 0) console.log(["", "The most common mistakes:", ...mistakes.map(printable)].join("\n"));
}

/** @param {string} file @returns {import("./marks.js").Read} */
function read(file) {
  try {
    return { file, text: readText(file) };
  } catch (error) {
    return { file, error: messageOf(error) };
  }
}

/** @param {string[]} args */
export async function run(args) {
  const call = readCall(args, HELP, { csv: { type: "boolean" }, gradescope: { type: "boolean" } });
  if (!call) return;
  const { csv, gradescope } = call.values;
  const [sheet, ...files] = call.positionals;
  if (sheet === undefined || files.length === 0 || (csv && gradescope)) throw new WrongCall(HELP);
  if (call.passing === "value") throw new WrongCall("A sheet names its own calculus, with @passing.");
  const ask = openSession("", "name");
  const table = await markHomework(readText(sheet), files.map(read), (homework) => ask("markHomework", homework));
  if (csv) {
    process.stdout.write(toCsv(table));
  } else if (gradescope) {
    const results = table.rows.map((row) => ({
      ...(files.length > 1 && { name: row.name }),
      ...toGradescope(table.questions, row),
    }));
    console.log(JSON.stringify(files.length > 1 ? results : results[0], null, 2));
  } else {
    print(table);
  }
}
