// A page of the open lesson.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LessonPage as Page } from "../../pkg/lambda_diamond.js";
import { Button } from "../parts/controls";
import { Term } from "../parts/term";
import { TermInput } from "../parts/term-input";
import { complain, counted, inform } from "../platform/messages";
import { isPresenting } from "../platform/presenting";
import { useQuery } from "../state/query";
import { ask, editorText } from "../state/store";
import { showContents, showGlossary } from "./contents";
import { Exercise } from "./exercise";
import { useFitting } from "./fitting";
import { mathml } from "./formula";
import { Exchange, showHandIn } from "./hand-in";
import { LESSONS } from "./library";
import { Prose } from "./prose";
import {
  closeLesson,
  isAsking,
  isTextPage,
  type Lesson,
  openLesson,
  predicted,
  progressIn,
  reading,
  record,
  turnTo,
} from "./state";
import "./style.css";

function finish(lesson: Lesson): void {
  const { solved } = progressIn(lesson.title);
  const open = lesson.pages.flatMap(({ question }, at) => (question && !solved.includes(question) ? at : []));
  if (open[0] !== undefined) {
    inform(`${counted(open.length, "exercise")} to go.`);
    void turnTo(lesson, open[0]);
    return;
  }
  record(lesson.title, { finished: true, page: 0 });
  inform(`You have finished “${lesson.title}”.`);
  const place = LESSONS.findIndex(({ text }) => text === lesson.text);
  const next = place < 0 ? undefined : LESSONS[place + 1];
  if (next) return void openLesson(next.text).catch(complain);
  // A sheet with points is homework, which is not done until it is handed in.
  if (lesson.pages.some(({ points }) => points !== undefined)) showHandIn(lesson);
  closeLesson();
}

/** The room must see what it is asked about. */
function TermInQuestion(): VNode | null {
  const pace = { strategy: "normal", stride: "step" } as const;
  const { value: view } = useQuery([], () => ask("steps", { moves: [], pace, maxRows: 0 }));
  return view ? (
    <div class="in-question">
      <Term term={view.current} label="The term in question" numbers="position" />
    </div>
  ) : null;
}

function Prediction({ page, version }: { page: Page; version: number }): VNode {
  const [guess, setGuess] = useState("");
  const commit = (event: Event): void => {
    event.preventDefault();
    predicted.value = guess.trim();
  };
  return (
    <div class="prediction">
      <Prose text={page.prediction ?? ""} version={version} />
      {predicted.value === undefined ? (
        !isPresenting.value && (
          <form class="row" onSubmit={commit}>
            <TermInput label="Your prediction" value={guess} onChange={setGuess} />
            <button type="submit" class="button primary">
              Show me
            </button>
          </form>
        )
      ) : (
        <>
          {predicted.value && <p class="guess">You said: {predicted.value}</p>}
          <Prose text={page.reveal ?? ""} version={version} />
        </>
      )}
    </div>
  );
}

/** `more` is what else can be done with the lesson. The contents offer it. */
export function LessonPage({ more }: { more: VNode }): VNode | null {
  // A page's words may be about its own term, so they go when another takes its place.
  const [practisingAt, setPractisingAt] = useState<unknown>();
  const section = useFitting(isPresenting.value && isTextPage.value);
  const page = reading.value?.lesson.pages[reading.value.at];
  if (!reading.value || !page) return null;
  const { lesson, at } = reading.value;
  const { version } = lesson;
  // A later page must not show its TeX while the library comes.
  if (version > 2 && lesson.text.includes("$")) mathml();
  const isLast = at === lesson.pages.length - 1;
  const hasStrayed = !page.problem && page.document !== undefined && page.document !== editorText.value;
  const isPractising = practisingAt === reading.value;
  // At a desk, a question that quotes its term needs no more.
  const isQuoted = !isPresenting.value && (version < 3 || page.prediction?.includes(page.document ?? ""));
  const needsTerm = page.document !== undefined && !page.problem && !isQuoted;
  const kind = !isTextPage.value ? "" : page.title === lesson.title ? "text-page title-page" : "text-page";
  return (
    <>
      <section ref={section} class={`lesson ${kind}`} aria-label="Lesson">
        <div aria-live="polite">
          <h2>
            {page.title}
            <small>
              {lesson.title}, page {at + 1} of {lesson.pages.length}
              {page.points !== undefined && `, ${counted(page.points, "point")}`}
            </small>
          </h2>
          {!isPractising && page.paragraphs.map((text, nth) => <Prose key={nth} text={text} version={version} />)}
          {page.prediction && <Prediction key={`${lesson.title} ${at}`} page={page} version={version} />}
          {hasStrayed && (
            <Button kind="chip" onClick={() => turnTo(lesson, at)}>
              Back to this page’s term
            </Button>
          )}
        </div>
        <div class="turning" hidden={isPresenting.value}>
          <Button onClick={() => turnTo(lesson, at - 1)} disabled={at === 0}>
            Previous
          </Button>
          <Button kind="primary" onClick={() => (isLast ? finish(lesson) : turnTo(lesson, at + 1))}>
            {isLast ? "Finish" : "Next"}
          </Button>
          <Button kind="quiet" onClick={closeLesson}>
            Leave
          </Button>
          <Button kind="quiet" onClick={() => showContents(lesson, more)}>
            Contents
          </Button>
          <Button kind="quiet" onClick={showGlossary}>
            Glossary
          </Button>
          {!LESSONS.some(({ text }) => text === lesson.text) && <Exchange lesson={lesson} />}
        </div>
      </section>
      {isAsking.value && needsTerm && <TermInQuestion />}
      {page.problem && (
        <Exercise
          key={`${lesson.title} ${at} ${page.question}`}
          lesson={lesson}
          at={at}
          page={page}
          problem={page.problem}
          onPractice={(isOn) => setPractisingAt(isOn ? reading.peek() : undefined)}
        />
      )}
    </>
  );
}
