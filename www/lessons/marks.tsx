// The marks of a class, from files that are dropped on the page.

import type { VNode } from "preact";
import { looksLikeHandIn, looksLikeLesson } from "../../scripts/package/hand-in.js";
import { commonMistakes, markHomework, toCsv, totalOf } from "../../scripts/package/marks.js";
import { askAbout } from "../engine/session";
import { Button } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { download, readFile } from "../platform/files";
import { describe } from "../platform/messages";
import { newWork, sourceOf } from "../state/work";
import { WithTerms } from "./prose";
import { reading } from "./state";

type Table = Awaited<ReturnType<typeof markHomework>>;
type Read = Parameters<typeof markHomework>[1][number];

/** A spreadsheet takes a file for UTF-8 only if it begins with this. */
const BYTE_ORDER_MARK = "\ufeff";

function Marks({ table, sheet }: { table: Table; sheet: string }): VNode {
  const { questions, rows } = table;
  const mistakes = commonMistakes(table);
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
              <th>Total of {totalOf(questions.map(({ points }) => points))}</th>
              <th>Remark</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, file, results, total, remark }, row) => (
              <tr key={row}>
                <th scope="row" title={file}>
                  {name}
                </th>
                {questions.map((_, at) => (
                  <td key={at} class={results[at]?.status} title={results[at]?.message}>
                    {results[at]?.score}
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
      <Button onClick={() => download("marks.csv", BYTE_ORDER_MARK + toCsv(table), "text/csv")}>Save as CSV</Button>
    </div>
  );
}

/** The sheet is a lesson among the files, or else the open one. Of Elsa files it is the shortest, which has no answers. */
function sheetAmong(files: Read[]): Read | undefined {
  const lesson = files.find(({ text }) => looksLikeLesson(text ?? ""));
  const open = reading.peek()?.lesson;
  if (lesson) return lesson;
  if (files.some(({ text }) => looksLikeHandIn(text ?? "")))
    return open && { file: `“${open.title}”`, text: open.text };
  const elsa = files.filter(({ text }) => /^\s*(eval|conf)\s/m.test(text ?? ""));
  return elsa.toSorted((a, b) => (a.text?.length ?? 0) - (b.text?.length ?? 0))[0];
}

export async function markFiles(given: File[]): Promise<void> {
  const read = (file: File): Promise<Read> =>
    readFile(file).then(
      (text) => ({ file: file.name, text }),
      (error: unknown) => ({ file: file.name, error: describe(error) }),
    );
  const files = await Promise.all(given.map(read));
  const sheet = sheetAmong(files);
  if (sheet?.text === undefined) throw new Error("To mark hand-ins, give your sheet with them, or open it first.");
  const handIns = files.filter((file) => file !== sheet);
  const table = await markHomework(sheet.text, handIns, (homework) =>
    askAbout(sourceOf(newWork("")), "markHomework", homework),
  );
  dialog.value = { title: "Marks", content: <Marks table={table} sheet={sheet.file} /> };
}
