// The marks of a class, and all that can be done with them.

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { CommonMistake, Marks } from "../../pkg/lambda_diamond.js";
import { addSlide, showEditor } from "../decks/state";
import { blankSlide } from "../decks/text";
import { askCourse } from "../engine/course";
import { Button } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { Words } from "../parts/prose";
import { download } from "../platform/files";
import { complain } from "../platform/messages";
import { Answers } from "./answers";
import { close, type Desk, desk } from "./desk";
import "./style.css";

/** A spreadsheet takes a file for UTF-8 only if it begins with this. */
const BYTE_ORDER_MARK = "\ufeff";
const ROWS_AT_ONCE = 300;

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

/** The room is asked what is wrong. The slide names no student. */
function openAsSlide({ questions, rows }: Marks, mistake: CommonMistake): void {
  const [question, mark] = [questions[mistake.question], rows[mistake.row]?.marks[mistake.question]];
  if (!question || !mark) return;
  const terms = question.document?.split("\n").map((line) => `@term ${line}`);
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
  const { feedback } = await close(now, [JSON.stringify(now.marks.marking)], true);
  const zip = await askCourse(
    "pack",
    feedback.map(([name]) => name),
    feedback.map(([, html]) => new TextEncoder().encode(html)),
  );
  download("feedback.zip", new Blob([Uint8Array.from(zip)], { type: "application/zip" }));
}

function Exports({ now }: { now: Desk }): VNode {
  const { reports, marking } = now.marks;
  const csv = (label: string, name: string, text: string | undefined): VNode | undefined =>
    text === undefined ? undefined : <Button onClick={() => download(name, text, "text/csv")}>{label}</Button>;
  return (
    <div class="row">
      {csv("Save as CSV", "marks.csv", BYTE_ORDER_MARK + reports.csv)}
      {csv("For Canvas", "canvas.csv", reports.canvas)}
      {csv("For Moodle", "moodle.csv", reports.moodle)}
      <Button onClick={() => saveFeedback(now).catch(complain)}>Feedback for each student</Button>
      <Button
        onClick={() => download("marking.json", JSON.stringify(marking, null, 2), "application/json")}
        disabled={marking.decisions.length === 0}
      >
        Save your marking
      </Button>
    </div>
  );
}

type Open = (at: number, row?: number) => void;

function Table({ marks: { questions, points, rows }, open }: { marks: Marks; open: Open }): VNode {
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it
    <section class="table" aria-label="Table of marks" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Name</th>
            {questions.map(({ name }, at) => (
              <th key={at}>
                <button
                  type="button"
                  class="link"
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
                    <button type="button" onClick={() => open(at, row)}>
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
  const [opened, setOpened] = useState<{ at: number; row: number | undefined }>();
  const now = desk.value;
  if (!now) return null;
  const { marks } = now;
  const { reports, questions, rows } = marks;
  if (opened) {
    return (
      <div class="marks">
        <Button onClick={() => setOpened(undefined)}>Back to the table</Button>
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
      <Button kind="chip" onClick={() => openAsSlide(marks, mistake)}>
        Open as a slide
      </Button>
    </>
  ));
  return (
    <div class="marks">
      <p>
        Marked against “{now.marked.title}”. Click a mark to see its answer, or a question’s number to see all of them.
      </p>
      <Table marks={marks} open={open} />
      <Listed title="About your sheet" lines={marks.warnings} />
      <Listed title="For you to mark, and so far without points" lines={toMark} />
      <Listed title="The most common mistakes" lines={mistakes} />
      <Listed title="On the class list, and without a hand-in" lines={reports.missing} />
      <Listed title="Not found on the class list" lines={reports.strangers} />
      <Exports now={now} />
    </div>
  );
}
