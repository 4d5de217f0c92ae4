// The files that are dropped on the page for marking: which is the sheet, and what the others are.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Column, kindOfFile, type Submission, unknownRows } from "../../pkg/lambda_diamond.js";
import { askCourse } from "../engine/course";
import { wasm } from "../engine/module";
import { reading } from "../lessons/state";
import { dialog } from "../parts/dialog";
import { toggled } from "../parts/term";
import { readBytes } from "../platform/files";
import { complain, describe } from "../platform/messages";
import { Columns } from "./columns";
import { desk, layOut, markAll } from "./desk";
import { keepPile, lastPile, type Pile } from "./pile";
import { forgetPlace, MarksOfClass } from "./table";

const textOf = ({ content }: Submission): string => ("text" in content ? content.text : "");

/** The teacher's own files, beside the sheet. What a zip holds comes from students, and is never one. */
interface Own {
  class: string | undefined;
  markings: string[];
}

async function markPile(pile: Pile, markings: string[]): Promise<void> {
  const list = pile.class;
  const rows = list && unknownRows(list).rows;
  if (rows) {
    const go = (columns: Column[]): Promise<void> =>
      markPile({ ...pile, class: { ...list, columns } }, markings).catch(complain);
    dialog.value = { title: "Your class list", content: <Columns rows={rows} onChosen={go} /> };
    return;
  }
  // Progress and Stop are on the page, behind any dialog.
  dialog.value = undefined;
  const marked = await markAll(pile.sheets, pile.files);
  await layOut({ marked, class: list }, markings);
  keepPile(marked.title, pile);
  forgetPlace();
  showDesk();
}

function showMarks(sheets: Submission[], files: Submission[], own: Own): Promise<void> {
  const pile: Pile = {
    sheets: sheets.map((sheet) => [sheet.file, textOf(sheet)]),
    files: files.filter((file) => !sheets.includes(file)),
    class: own.class === undefined ? undefined : { text: own.class },
  };
  return markPile(pile, own.markings);
}

export async function reopenDesk(): Promise<void> {
  if (desk.peek()) showDesk();
  else await wasm.then(() => markPile(lastPile(), []));
}

function showDesk(): void {
  dialog.value = { title: "Marks", content: <MarksOfClass /> };
}

/** A student's file can look just like the sheet, so only the teacher can tell. */
function SheetChoice({ sheets, files, own }: { sheets: Submission[]; files: Submission[]; own: Own }): VNode {
  const [chosen, setChosen] = useState(sheets.length === 1 ? sheets : []);
  const submit = (event: Event): void => {
    event.preventDefault();
    showMarks(
      sheets.filter((sheet) => chosen.includes(sheet)),
      files,
      own,
    ).catch(complain);
  };
  return (
    <form class="sheets" onSubmit={submit}>
      <fieldset>
        <legend>Which is your own copy of the questions? For Elsa homework, tick each of its files.</legend>
        {sheets.map((sheet) => (
          <label key={sheet.file}>
            <input
              type="checkbox"
              checked={chosen.includes(sheet)}
              onChange={() => setChosen(toggled(chosen, sheet))}
            />{" "}
            {sheet.file}
          </label>
        ))}
      </fieldset>
      <button type="submit" class="button primary" disabled={chosen.length === 0}>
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
      (bytes) => askCourse("unpack", file.name, bytes),
      (error: unknown) => [{ file: file.name, content: { unreadable: describe(error) } }],
    );
  const all = withOwnNames((await Promise.all(given.map(read))).flat());
  const loose = all.filter(({ file }) => !/\.zip\//i.test(file));
  const lists = loose.filter(({ file }) => /\.csv$/i.test(file));
  const markings = loose.filter((file) => kindOfFile(textOf(file)) === "marking");
  const own = { class: lists[0] && textOf(lists[0]), markings: markings.map(textOf) };
  const files = all.filter((file) => file !== lists[0] && !markings.includes(file));
  const sheets = files.filter((file) => ["lesson", "elsa"].includes(kindOfFile(textOf(file))));
  const open = reading.peek()?.lesson;
  if (open) sheets.unshift({ file: `The open lesson, “${open.title}”`, content: { text: open.text } });
  if (sheets.length === 0) throw new Error("To mark hand-ins, give your sheet with them, or open it first.");
  dialog.value = { title: "Your sheet", content: <SheetChoice sheets={sheets} files={files} own={own} /> };
}
