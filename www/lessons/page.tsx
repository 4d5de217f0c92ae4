// A page of the open lesson.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../parts/controls";
import { copy } from "../parts/dialog";
import { counted, inform } from "../platform/messages";
import { lessonLink } from "../state/link";
import { Exercise } from "./exercise";
import { workOf } from "./setup";
import { closeLesson, exerciseOn, type Lesson, progressIn, reading, record, turnTo } from "./state";

/** Backticks set a term. Nothing else in a lesson is markup. */
function Paragraph({ text }: { text: string }): VNode {
  return <p>{text.split("`").map((part, at) => (at % 2 === 1 ? <code key={at}>{part}</code> : part))}</p>;
}

function finish(lesson: Lesson): void {
  const { solved } = progressIn(lesson.title);
  const open = lesson.pages.flatMap((page, at) => (page.problem && !solved.includes(exerciseOn(page)) ? at : []));
  if (open[0] !== undefined) {
    inform(`${counted(open.length, "exercise")} to go.`);
    void turnTo(lesson, open[0]);
    return;
  }
  record(lesson.title, { finished: true, page: 0 });
  closeLesson();
  inform(`You have finished “${lesson.title}”.`);
}

export function LessonPage(): VNode | null {
  // A page's words may be about its own term, so they go when another takes its place.
  const [replacedAt, setReplacedAt] = useState<unknown>();
  const page = reading.value?.lesson.pages[reading.value.at];
  if (!reading.value || !page) return null;
  const { lesson, at } = reading.value;
  const isLast = at === lesson.pages.length - 1;
  const onSolved = (): void =>
    record(lesson.title, { solved: [...new Set([...progressIn(lesson.title).solved, exerciseOn(page)])] });
  return (
    <>
      <section class="lesson" aria-label="Lesson">
        <div aria-live="polite">
          <h2>
            {page.title}
            <small>
              {lesson.title}, page {at + 1} of {lesson.pages.length}
            </small>
          </h2>
          {replacedAt !== reading.value && page.paragraphs.map((text, nth) => <Paragraph key={nth} text={text} />)}
        </div>
        <div class="turning">
          <Button onClick={() => turnTo(lesson, at - 1)} disabled={at === 0}>
            Previous
          </Button>
          <Button kind="primary" onClick={() => (isLast ? finish(lesson) : turnTo(lesson, at + 1))}>
            {isLast ? "Finish" : "Next"}
          </Button>
          <Button kind="quiet" onClick={() => copy(lessonLink(lesson.text), "The lesson’s link")}>
            Lesson link
          </Button>
          <Button kind="quiet" onClick={closeLesson}>
            Leave
          </Button>
        </div>
      </section>
      {page.problem && (
        <Exercise
          key={`${at} ${exerciseOn(page)}`}
          basis={workOf(page)}
          problem={page.problem}
          onSolved={onSolved}
          onAnother={() => setReplacedAt(reading.peek())}
        />
      )}
    </>
  );
}
