// The marks of a class, from files that are dropped on the page.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { kindOfFile, type Submission, type Marks as Table, unpack } from "../../pkg/lambda_diamond.js";
import { askAbout } from "../engine/session";
import { Button } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { download, readBytes } from "../platform/files";
import { complain, describe } from "../platform/messages";
import { newWork, sourceOf } from "../state/work";
import { WithTerms } from "./prose";
import { reading } from "./state";

/** A spreadsheet takes a file for UTF-8 only if it begins with this. */
const BYTE_ORDER_MARK = "\ufeff";

function Listed({ title, lines }: { title: string; lines: string[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul>
        {lines.map((line, at) => (
          <li key={at}>
            <WithTerms text={line} />
          </li>
        ))}
      </ul>
    </>
  );
}

function Marks({ table, sheet }: { table: Table; sheet: string }): VNode {
  const { questions, points, rows, reports, warnings } = table;
  return (
    <div class="marks">
      <p>Marked against {sheet}.</p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
      <section aria-label="Table of marks" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>Name</th>
              {questions.map(({ name }, at) => (
                <th key={at} title={name}>
                  {at + 1}
                </th>
              ))}
              <th>Total of {points}</th>
              <th>Remark</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, file, marks, total, remark }, row) => (
              <tr key={row}>
                <th scope="row" title={file}>
                  {name}
                </th>
                {questions.map((_, at) => (
                  <td key={at} class={marks[at]?.status} title={marks[at]?.message}>
                    {marks[at]?.status === "undecided" ? "?" : marks[at]?.score}
                  </td>
                ))}
                <td>{total}</td>
                <td>{remark}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <Listed title="About your sheet" lines={warnings} />
      <Listed title="Undecided, and so far without points" lines={reports.undecided} />
      <Listed title="The most common mistakes" lines={reports.mistakes} />
      <Button onClick={() => download("marks.csv", BYTE_ORDER_MARK + reports.csv, "text/csv")}>Save as CSV</Button>
    </div>
  );
}

const textOf = ({ content }: Submission): string => ("text" in content ? content.text : "");

async function showMarks(sheet: Submission, files: Submission[]): Promise<void> {
  const homework = { sheet: textOf(sheet), files: files.filter((file) => file !== sheet) };
  const table = await askAbout(sourceOf(newWork("")), "markHomework", homework);
  dialog.value = { title: "Marks", content: <Marks table={table} sheet={sheet.file} /> };
}

/** A student's file can look just like the sheet, so only the teacher can tell. */
function SheetChoice({ sheets, files }: { sheets: Submission[]; files: Submission[] }): VNode {
  const [chosen, setChosen] = useState(sheets.length === 1 ? sheets[0] : undefined);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (chosen) showMarks(chosen, files).catch(complain);
  };
  return (
    <form class="sheets" onSubmit={submit}>
      <fieldset>
        <legend>Which is your own copy of the questions? All other files are marked against it.</legend>
        {sheets.map((sheet) => (
          <label key={sheet.file}>
            <input type="radio" name="sheet" checked={sheet === chosen} onChange={() => setChosen(sheet)} />{" "}
            {sheet.file}
          </label>
        ))}
      </fieldset>
      <button type="submit" class="button primary" disabled={!chosen}>
        Mark
      </button>
    </form>
  );
}

/** The browser tells no folders, so several students' files can have one name. */
function withOwnNames(files: Submission[]): Submission[] {
  const counts = new Map<string, number>();
  return files.map(({ file, content }) => {
    const count = (counts.get(file) ?? 0) + 1;
    counts.set(file, count);
    return { file: count === 1 ? file : `${file} (${count})`, content };
  });
}

export async function markFiles(given: File[]): Promise<void> {
  const read = (file: File): Promise<Submission[]> =>
    readBytes(file).then(
      (bytes) => unpack(file.name, bytes),
      (error: unknown) => [{ file: file.name, content: { unreadable: describe(error) } }],
    );
  const files = withOwnNames((await Promise.all(given.map(read))).flat());
  const sheets = files.filter((file) => ["lesson", "elsa"].includes(kindOfFile(textOf(file))));
  const open = reading.peek()?.lesson;
  if (open) sheets.unshift({ file: `The open lesson, “${open.title}”`, content: { text: open.text } });
  if (sheets.length === 0) throw new Error("To mark hand-ins, give your sheet with them, or open it first.");
  dialog.value = { title: "Your sheet", content: <SheetChoice sheets={sheets} files={files} /> };
}
