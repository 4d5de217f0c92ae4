// A page of the open lesson.

import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { LessonPage as Page } from "../../pkg/lambda_diamond.js";
import { Button } from "../parts/controls";
import { mathml } from "../parts/formula";
import { Points, Prose } from "../parts/prose";
import { counted, inform } from "../platform/messages";
import { isPresenting } from "../platform/presenting";
import { editorText } from "../state/store";
import { showContents, showGlossary } from "./contents";
import { showEnding, showMap } from "./course-map";
import { Exercise } from "./exercise";
import { useFitting } from "./fitting";
import { Exchange, showHandIn } from "./hand-in";
import { Prediction, TermInQuestion } from "./prediction";
import { answersIn, identityOf, progressIn, record } from "./records";
import { closeLesson, isAsking, isTextPage, type Lesson, pointsToCome, type Reading, reading, turnTo } from "./state";
import "./style.css";
import "./exercise.css";
import "./phone.css";
import "./book.css";

function finish(lesson: Lesson): void {
  const { solved } = progressIn(lesson);
  const { answers } = answersIn(lesson);
  // Where no verdict is given, any answer will do.
  const isOpen = ({ question, withholds, isInWords }: Page): boolean =>
    question !== undefined && (withholds || isInWords ? !answers[question] : !solved.includes(question));
  const open = lesson.pages.flatMap((page, at) => (isOpen(page) ? at : []));
  if (open[0] !== undefined) {
    inform(`${counted(open.length, "exercise")} to go.`);
    void turnTo(lesson, open[0]);
    return;
  }
  record(lesson, { finished: true, page: 0 });
  if (lesson.name) {
    showEnding(lesson.name);
    return;
  }
  inform(`You have finished “${lesson.title}”.`);
  // A sheet with points is homework, which is not done until it is handed in.
  if (lesson.pages.some(({ points, withholds }) => points !== undefined || withholds)) showHandIn(lesson);
  closeLesson();
}

/** A mark for each page, which is filled once it is read, or its exercise is solved. */
function Pages({ lesson, at }: Reading): VNode {
  const { solved } = progressIn(lesson);
  const stateOf = (question: string | undefined, nth: number): string =>
    question ? (solved.includes(question) ? "solved" : "open") : nth <= at ? "read" : "";
  return (
    <div class="page-marks" aria-hidden="true">
      {lesson.pages.map(({ question }, nth) => (
        <span key={nth} class={`${stateOf(question, nth)}${nth === at ? " here" : ""}`} />
      ))}
    </div>
  );
}

/** `more` is what else can be done with the lesson. The contents offer it. */
export function LessonPage({ more }: { more: VNode }): VNode | null {
  // A page's words may be about its own term, so they go when another takes its place.
  const [practisingAt, setPractisingAt] = useState<unknown>();
  const section = useFitting(isPresenting.value && isTextPage.value);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each page is read from its top
  useLayoutEffect(() => void (section.current?.closest(".book") && scrollTo(0, 0)), [reading.value]);
  const page = reading.value?.lesson.pages[reading.value.at];
  if (!reading.value || !page) return null;
  const { lesson, at } = reading.value;
  const { version } = lesson;
  // A later page must not show its TeX while the library comes.
  if (lesson.formulas.length > 0) mathml();
  const stem = lesson.pages[page.partOf ?? -1];
  const isLast = at === lesson.pages.length - 1;
  const hasStrayed = !page.problem && page.document !== undefined && page.document !== editorText.value;
  const isPractising = practisingAt === reading.value;
  // At a desk, a question that quotes its term needs no more.
  const isQuoted = !isPresenting.value && (version < 3 || lesson.name !== undefined || page.quotesTerm);
  const needsTerm = page.document !== undefined && !page.problem && !isQuoted;
  const words = [...(stem?.words ?? []), ...page.words];
  const toCome = isPresenting.value && page.isStepwise ? pointsToCome.value : undefined;
  const kind = !isTextPage.value ? "" : page.title === lesson.title ? "text-page title-page" : "text-page";
  return (
    <>
      <section ref={section} class={`lesson ${kind}`} aria-label="Lesson">
        <div aria-live="polite">
          {lesson.name && <Pages lesson={lesson} at={at} />}
          <h2>
            {stem && `${stem.title}: `}
            {page.title}
            <small>
              {lesson.title}, page {at + 1} of {lesson.pages.length}
              {page.points !== undefined && `, ${counted(page.points, "point")}`}
            </small>
          </h2>
          {!isPractising && toCome === undefined && <Prose text={words} />}
          {toCome !== undefined && <Points text={words} toCome={toCome} />}
          {page.image && <img class="slide-image" alt={page.image[0]} src={page.image[1]} />}
          {isPresenting.value && !page.problem && page.definitions && <pre class="definitions">{page.definitions}</pre>}
          {page.prediction && !toCome && <Prediction key={`${lesson.title} ${at}`} lesson={lesson} page={page} />}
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
          {lesson.name ? (
            <Button kind="quiet" onClick={showMap}>
              Map
            </Button>
          ) : (
            <Exchange lesson={lesson} />
          )}
        </div>
      </section>
      {isAsking.value && needsTerm && <TermInQuestion />}
      {page.problem && (
        <Exercise
          key={`${identityOf(lesson)} ${at} ${page.question}`}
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
