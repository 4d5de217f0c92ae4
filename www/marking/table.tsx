// The marks of a class, and all that can be done with them.

import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { CommonMistake, Import, Marks } from "../../pkg/lambda_diamond.js";
import { addSlide, openDeckOf, showEditor } from "../decks/state";
import { blankSlide } from "../decks/text";
import { askCourse } from "../engine/course";
import { Button } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { Words } from "../parts/prose";
import { download } from "../platform/files";
import { complain, counted } from "../platform/messages";
import { Answers } from "./answers";
import { close, type Desk, desk, undo, undoings } from "./desk";
import { Owners } from "./owners";
import "./style.css";

/** A spreadsheet takes a file for UTF-8 only if it begins with this. */
const BYTE_ORDER_MARK = "\ufeff";
const ROWS_AT_ONCE = 300;

interface Place {
  /** The question that is open, and the student if it is one's. */
  opened?: { at: number; row: number | undefined } | undefined;
  shown: number;
  scroll: ScrollToOptions;
  /** The button of the table that was last pressed. */
  cell?: string;
}

/** Where the teacher is. It outlasts a look at an answer, and the dialog. */
let place: Place = { shown: ROWS_AT_ONCE, scroll: {} };

export function forgetPlace(): void {
  place = { shown: ROWS_AT_ONCE, scroll: {} };
}

function Listed({ title, lines }: { title: string; lines: ComponentChildren[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul class="listed">
        {lines.map((line, at) => (
          <li key={at}>{line}</li>
        ))}
      </ul>
    </>
  );
}

/** The room is asked what is wrong. The slide names no student, and is in a deck apart from the sheet. */
function openAsSlide({ marked, marks: { questions, rows } }: Desk, mistake: CommonMistake): void {
  const [question, mark] = [questions[mistake.question], rows[mistake.row]?.marks[mistake.question]];
  if (!question || !mark) return;
  const terms = question.document?.split("\n").map((line) => `@term ${line}`);
  openDeckOf(`mistakes in ${marked.id}`, `Mistakes in ${marked.title}`);
  addSlide({
    ...blankSlide(question.name),
    words: `${terms ? "" : mistake.asked}\n\n\`\`\`\n${mark.answer.replaceAll("```", "")}\n\`\`\``,
    question: "What is wrong with this answer?",
    answer: mistake.diagnosis.replaceAll("\n", " "),
    directives: terms ? [...terms, `@passing ${question.passing}`] : [],
  });
  dialog.value = undefined;
  showEditor(true);
}

async function saveFeedback(now: Desk): Promise<void> {
  const { feedback } = await close(now, true);
  const zip = await askCourse(
    "pack",
    feedback.map(([name]) => name),
    feedback.map(([, html]) => new TextEncoder().encode(html)),
  );
  download("feedback.zip", new Blob([Uint8Array.from(zip)], { type: "application/zip" }));
}

function Exports({ now }: { now: Desk }): VNode {
  const { reports, marking } = now.marks;
  const platform = (name: string, file: Import | undefined): VNode | undefined =>
    file && <Button onClick={() => download(`${name.toLowerCase()}.csv`, file.csv, "text/csv")}>For {name}</Button>;
  const of = (name: string, file: Import | undefined): string[] =>
    file?.warnings.map((it) => `For ${name}: ${it}`) ?? [];
  const open = reports.undecided.length;
  const warnings = [
    ...(open > 0
      ? [`Every total counts what is undecided as 0, and you have ${counted(open, "answer")} to mark.`]
      : []),
    ...reports.strangers.map((name) => `“${name}” fits no single student, so Canvas and Moodle get no mark for them.`),
    ...of("Canvas", reports.canvas),
    ...of("Moodle", reports.moodle),
  ];
  return (
    <>
      <Listed title="Before you export" lines={warnings} />
      <div class="row">
        <Button onClick={() => download("marks.csv", BYTE_ORDER_MARK + reports.csv, "text/csv")}>Save as CSV</Button>
        {platform("Canvas", reports.canvas)}
        {platform("Moodle", reports.moodle)}
        <Button onClick={() => saveFeedback(now).catch(complain)}>Feedback for each student</Button>
        <Button onClick={() => download("marking.json", marking, "application/json")}>Save your marking</Button>
      </div>
    </>
  );
}

type Open = (at: number, row?: number) => void;

function Table({ marks: { questions, points, rows }, open }: { marks: Marks; open: Open }): VNode {
  const [shown, setShown] = useState(place.shown);
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    // The dialog has its size only once it is shown.
    queueMicrotask(() => {
      box.current?.scrollTo(place.scroll);
      box.current?.querySelector<HTMLElement>(`[data-cell="${place.cell}"]`)?.focus({ preventScroll: true });
    });
  }, []);
  const onScroll = (): void => {
    place.scroll = { top: box.current?.scrollTop ?? 0, left: box.current?.scrollLeft ?? 0 };
  };
  place.shown = shown;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it
    <section ref={box} onScroll={onScroll} class="table" aria-label="Table of marks" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Name</th>
            {questions.map(({ name }, at) => (
              <th key={at}>
                <button
                  type="button"
                  class="link"
                  data-cell={`${at} undefined`}
                  title={name}
                  aria-label={`All answers to ${name}`}
                  onClick={() => open(at)}
                >
                  {/^\d+[a-z]?(?=\. )/.exec(name)?.[0] ?? at + 1}
                </button>
              </th>
            ))}
            <th>Total of {points}</th>
            <th>Remark</th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shown).map(({ name, file, marks, total, remark }, row) => (
            <tr key={row}>
              <th scope="row" title={file}>
                {name}
              </th>
              {questions.map((_, at) => (
                <td key={at} class={marks[at]?.status}>
                  {marks[at] && (
                    <button type="button" data-cell={`${at} ${row}`} onClick={() => open(at, row)}>
                      {marks[at].status === "undecided" ? "?" : marks[at].score}
                    </button>
                  )}
                </td>
              ))}
              <td>{total}</td>
              <td>{remark}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown && <Button onClick={() => setShown(shown + ROWS_AT_ONCE)}>More students</Button>}
    </section>
  );
}

export function MarksOfClass(): VNode | null {
  const [opened, setOpened] = useState(place.opened);
  place.opened = opened;
  if (opened) place.cell = `${opened.at} ${opened.row}`;
  const undoButton = (
    <Button kind="quiet" onClick={undo} disabled={undoings.value.length === 0}>
      Undo
    </Button>
  );
  const now = desk.value;
  if (!now) return null;
  const { marks } = now;
  const { reports, questions, rows } = marks;
  if (opened) {
    return (
      <div class="marks">
        <div class="row">
          <Button onClick={() => setOpened(undefined)}>Back to the table</Button>
          {undoButton}
        </div>
        <Answers marks={marks} {...opened} />
      </div>
    );
  }
  const open: Open = (at, row) => setOpened({ at, row });
  const toMark = questions.flatMap(({ name }, at) => {
    const count = rows.filter((row) => row.marks[at]?.status === "undecided").length;
    return count === 0 ? [] : <Button kind="chip" onClick={() => open(at)}>{`${name}: ${count} to mark`}</Button>;
  });
  const mistakes = reports.mistakes.map((mistake) => (
    <>
      <Words text={mistake.text} />{" "}
      <Button kind="chip" onClick={() => openAsSlide(now, mistake)}>
        Open as a slide
      </Button>
    </>
  ));
  return (
    <div class="marks">
      <p>
        Marked against “{now.marked.title}”. Click a mark to see its answer, or a question’s number to see all of them.{" "}
        {undoButton}
      </p>
      <Table marks={marks} open={open} />
      <Listed title="About your sheet" lines={marks.warnings} />
      <Listed title="For you to mark, and so far without points" lines={toMark} />
      <Listed title="The most common mistakes" lines={mistakes} />
      <Listed title="On the class list, and without a mark" lines={reports.missing} />
      <Owners now={now} />
      <Exports now={now} />
    </div>
  );
}
