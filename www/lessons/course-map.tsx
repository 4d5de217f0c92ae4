// The ways into the course: its map, its list, its addresses, and the end of a lesson.

import type { VNode } from "preact";
import { wasm } from "../engine/module";
import { Button, Choice, Item } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { complain } from "../platform/messages";
import { useAnswer } from "./asking";
import { EARNABLE, earnedDefinitions } from "./earned";
import { type CourseLesson, LESSONS } from "./library";
import { GOALS, type Goal, isBegun, isFinished, lessonToGoOn, needsOf, nextLesson, PARTS, pathTo } from "./map";
import { courseRecord, progressIn, recordCourse } from "./records";
import { Review } from "./review";
import { openLesson } from "./state";

const PATHS: [Goal, string][] = [
  ["all", "everything"],
  ["programs", "for programmers"],
  ["theorems", "to the theorems"],
];

const chosenGoal = (): Goal => (Object.keys(GOALS) as Goal[]).find((goal) => goal === courseRecord().goal) ?? "all";

function open({ text, name }: CourseLesson): void {
  dialog.value = undefined;
  openLesson(text, undefined, name).catch(complain);
}

/** Pages count from 1. */
export async function openAddressed(name: string, page: string | null): Promise<boolean> {
  const lesson = LESSONS.find((it) => it.name === name);
  if (!lesson) throw new Error("The course has no lesson of this name. The Lessons menu lists them all.");
  await openLesson(lesson.text, page === null ? undefined : Number(page) - 1, name);
  return true;
}

/** It opens the lesson that the reader is at, or the first. */
export function goOn(): void {
  const next = lessonToGoOn(chosenGoal());
  if (next) open(next);
  else showMap();
}

function Entry({ lesson, hasNeeds }: { lesson: CourseLesson; hasNeeds?: boolean }): VNode {
  const solved = Math.min(progressIn(lesson).solved.length, lesson.exercises);
  const numberOf = (other: CourseLesson): number => LESSONS.indexOf(other) + 1;
  const missing = needsOf(lesson).filter((needed) => !isFinished(needed));
  return (
    <Item onClick={() => open(lesson)}>
      {numberOf(lesson)}. {lesson.title} {isFinished(lesson) && <span class="done">✓ done</span>}
      {!isFinished(lesson) && solved > 0 && (
        <span class="status">
          {solved} of {lesson.exercises}
        </span>
      )}
      {hasNeeds && !isFinished(lesson) && missing.length > 0 && (
        <small>after {missing.map(numberOf).join(" and ")}</small>
      )}
    </Item>
  );
}

export function LessonList(): VNode {
  const [next, hasBegun] = [lessonToGoOn(chosenGoal()), LESSONS.some(isBegun)];
  return (
    <>
      {next && (
        <Item onClick={goOn}>
          <b>{hasBegun ? "Go on with the course" : "Start the course"}</b>
        </Item>
      )}
      <Item onClick={showMap}>The map, and its short paths</Item>
      <div class="lesson-list">
        {LESSONS.map((lesson) => (
          <Entry key={lesson.name} lesson={lesson} />
        ))}
      </div>
    </>
  );
}

function GoOn({ after }: { after?: string }): VNode {
  const next = after === undefined ? lessonToGoOn(chosenGoal()) : nextLesson(chosenGoal(), after);
  return next ? (
    <Button kind="primary" onClick={() => open(next)}>
      On to “{next.title}”
    </Button>
  ) : (
    <b class="done">You have come to the end of this path. Well done!</b>
  );
}

function CourseMap(): VNode {
  const goal = chosenGoal();
  const { value: earned = [] } = useAnswer([], () => wasm.then(earnedDefinitions));
  const path = pathTo(goal);
  const part = ([title, names]: (typeof PARTS)[number]): VNode => (
    <section key={title}>
      <h3>{title}</h3>
      {LESSONS.filter(({ name }) => name in names).map((lesson) => (
        <div
          key={lesson.name}
          class={`station${path.includes(lesson) ? " on-path" : ""}${isFinished(lesson) ? " passed" : ""}`}
        >
          <Entry lesson={lesson} hasNeeds />
        </div>
      ))}
    </section>
  );
  return (
    <div class="course-map">
      <div class="row">
        <Choice label="Your path" options={PATHS} value={goal} onChange={(to) => recordCourse({ goal: to })} />
        <span class="status">
          {path.filter(isFinished).length} of {path.length} lessons
        </span>
        <GoOn />
      </div>
      <div class="parts">{PARTS.map(part)}</div>
      <p class="status">
        Your library:{" "}
        {EARNABLE.map((name, nth) => (
          <code key={name} class={earned[nth] ? "earned" : undefined} title={earned[nth] ?? "Not yet your own"}>
            {earned[nth] && "✓ "}
            {name}
          </code>
        ))}
      </p>
    </div>
  );
}

export function showMap(): void {
  dialog.value = { title: "The course", content: <CourseMap /> };
}

export function showEnding(name: string): void {
  const content = (
    <div class="ending">
      <Review after={name} />
      <div class="row">
        <GoOn after={name} />
        <Button kind="quiet" onClick={showMap}>
          Map
        </Button>
      </div>
    </div>
  );
  dialog.value = { title: `You have finished “${LESSONS.find((it) => it.name === name)?.title}”`, content };
}
