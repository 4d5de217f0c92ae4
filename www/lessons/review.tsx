// What has gone wrong comes back at the end of a later lesson, as a fresh exercise of the same kind.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LessonPage } from "../../pkg/lambda_diamond.js";
import { useAnswer } from "./asking";
import { Attempt } from "./attempt";
import { LESSONS } from "./library";
import { freshTask } from "./practice";
import { courseRecord, recordCourse } from "./records";
import { type Lesson, readLesson } from "./state";

function forget(question: string): void {
  recordCourse({ missed: courseRecord().missed.filter((it) => it[1] !== question) });
}

/** For a prediction, the next exercise stands in. A lesson comes back once, however much has gone wrong in it. */
export function miss({ name, pages }: Lesson, page: LessonPage): void {
  const question = pages.slice(pages.indexOf(page)).find(({ isGenerated }) => isGenerated)?.question;
  if (!name || !question) return;
  recordCourse({ missed: [...courseRecord().missed.filter(([lesson]) => lesson !== name), [name, question]] });
}

export function Review({ after }: { after: string }): VNode | null {
  const [[name, question = ""] = []] = useState(() => courseRecord().missed.find(([lesson]) => lesson !== after));
  const source = LESSONS.find((lesson) => lesson.name === name);
  const { value: task } = useAnswer([question], async () => {
    const page = source && (await readLesson(source.text)).pages.find((it) => it.question === question);
    if (!page) forget(question);
    return page && (await freshTask(page, 1)).task;
  });
  if (!task) return null;
  return (
    <section class="exercise review" aria-label="Once more">
      <h3>Once more, from “{source?.title}”</h3>
      <Attempt task={task} hints={[]} allowsSolution onSolved={() => forget(question)} />
    </section>
  );
}
