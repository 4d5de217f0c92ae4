// The marks of a class, from files that are dropped on the page.

import type { VNode } from "preact";
import { kindOfFile, type Submission, type Marks as Table } from "../../pkg/lambda_diamond.js";
import { askAbout } from "../engine/session";
import { Button } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { download, readFile } from "../platform/files";
import { describe } from "../platform/messages";
import { newWork, sourceOf } from "../state/work";
import { WithTerms } from "./prose";
import { reading } from "./state";

/** A spreadsheet takes a file for UTF-8 only if it begins with this. */
const BYTE_ORDER_MARK = "\ufeff";

function Marks({ table, sheet }: { table: Table; sheet: string }): VNode {
  const { questions, points, rows, reports } = table;
  const { mistakes } = reports;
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
                    {marks[at]?.score}
                  </td>
                ))}
                <td>{total}</td>
                <td>{remark}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {mistakes.length > 0 && <h3>The most common mistakes</h3>}
      <ul>
        {mistakes.map((line) => (
          <li key={line}>
            <WithTerms text={line} />
          </li>
        ))}
      </ul>
      <Button onClick={() => download("marks.csv", BYTE_ORDER_MARK + reports.csv, "text/csv")}>Save as CSV</Button>
    </div>
  );
}

const textOf = ({ content }: Submission): string => ("text" in content ? content.text : "");

/** The sheet is a lesson among the files, or else the open one. Of Elsa files it is the shortest, which has no answers. */
function sheetAmong(files: Submission[]): Submission | undefined {
  const ofKind = (kind: string): Submission[] => files.filter((file) => kindOfFile(textOf(file)) === kind);
  const [lesson] = ofKind("lesson");
  const open = reading.peek()?.lesson;
  if (lesson) return lesson;
  if (ofKind("handIn").length > 0) return open && { file: `“${open.title}”`, content: { text: open.text } };
  return ofKind("elsa").toSorted((a, b) => textOf(a).length - textOf(b).length)[0];
}

export async function markFiles(given: File[]): Promise<void> {
  const read = (file: File): Promise<Submission> =>
    readFile(file).then(
      (text) => ({ file: file.name, content: { text } }),
      (error: unknown) => ({ file: file.name, content: { unreadable: describe(error) } }),
    );
  const files = await Promise.all(given.map(read));
  const sheet = sheetAmong(files);
  if (!sheet) throw new Error("To mark hand-ins, give your sheet with them, or open it first.");
  const homework = { sheet: textOf(sheet), files: files.filter((file) => file !== sheet) };
  const table = await askAbout(sourceOf(newWork("")), "markHomework", homework);
  dialog.value = { title: "Marks", content: <Marks table={table} sheet={sheet.file} /> };
}
