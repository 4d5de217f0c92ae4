// The open lesson, and how far the student has come in each.

import { batch, computed, effect, signal } from "@preact/signals";
import type { LessonPage, ShownLesson } from "../../pkg/lambda_diamond.js";
import { askCourse } from "../engine/course";
import { countPoints } from "../parts/prose";
import { complain, inform, message } from "../platform/messages";
import { isPresenting } from "../platform/presenting";
import { isEmbedded } from "../platform/storage";
import { keep, keepAgain, openWork } from "../state/keeping";
import { leftOut } from "../state/notation";
import { viewNames } from "../state/selection";
import { watchHistory } from "../state/store";
import { arrive, forgetAddress, isAtPageOfCourse, recallHere, rememberHere } from "../state/tab";
import { newWork, type Work } from "../state/work";
import { withLibrary } from "./earned";
import { progressIn, record, recordCourse } from "./records";
import { workOf } from "./setup";

const MOST_WARNINGS = 3;

export interface Lesson extends ShownLesson {
  text: string;
  /** Only a lesson of the course has one. */
  name?: string | undefined;
  /** Its pages as they are written, where `pages` have the student's own definitions. */
  written?: LessonPage[];
}

export interface Reading {
  lesson: Lesson;
  at: number;
}

export const reading = signal<Reading | undefined>(undefined);
export const openPage = computed(() => reading.value?.lesson.pages[reading.value.at]);
export const isExercising = computed(() => openPage.value?.problem !== undefined);

/** The controls that the open page does without. */
export const hiddenControls = computed(() => openPage.value?.hidden.join(" "));
effect(() => {
  leftOut.value = openPage.value?.hidden ?? [];
});
/** How many points of the open page's text a talk has yet to show. */
export const pointsToCome = signal(0);
export const pointsOn = (page: LessonPage | undefined): number => (page?.isStepwise ? countPoints(page.words) : 0);
/** What the student has predicted on the open page. Until then, its view is covered. */
export const predicted = signal<string | undefined>(undefined);
/** The course is set as a book. */
export const isInBook = computed(() => reading.value?.lesson.name !== undefined && !isPresenting.value);
export const isAsking = computed(() => openPage.value?.prediction !== undefined && predicted.value === undefined);

/** Before version 3, a page without a term goes on with the work. Only a lecture can tell that there is none. */
export const isTextPage = computed(() => {
  const [now, page] = [reading.value, openPage.value];
  if (!now || !page || page.problem || page.document !== undefined) return false;
  return now.lesson.version > 2 || (isPresenting.value && !sourcePage(now));
});

export async function readLesson(text: string): Promise<Lesson> {
  return { ...(await askCourse("readLesson", text, viewNames)), text };
}

/** From version 2 on an exercise leaves the work alone, since its term may be the answer. */
export const opensWork = ({ version }: Lesson, { document, problem }: LessonPage): boolean =>
  document !== undefined && (!problem || version === 1);

/** The last page so far that has opened work. */
export const sourcePage = ({ lesson, at }: Reading): LessonPage | undefined =>
  lesson.pages.slice(0, at + 1).findLast((page) => opensWork(lesson, page));

/** A page as it was left. */
export interface Moment {
  work: Work;
  predicted: string | undefined;
  pointsToCome?: number | undefined;
}

export async function openWorkOf(page: LessonPage): Promise<void> {
  const { work, damage } = workOf(page);
  if (damage) complain(`In the @work of “${page.title}”, ${damage}.`);
  await openWork(work, { isBuiltIn: true });
}

/** It counts as no progress. */
export async function showPage(lesson: Lesson, at: number, left?: Moment): Promise<void> {
  const page = lesson.pages[at];
  if (left) await openWork(left.work, { isBuiltIn: true });
  else if (page && opensWork(lesson, page)) await openWorkOf(page);
  batch(() => {
    predicted.value = left?.predicted;
    pointsToCome.value = left ? (left.pointsToCome ?? 0) : Math.max(0, pointsOn(page) - 1);
    reading.value = { lesson, at };
  });
  rememberHere("lesson", lesson.text);
  rememberHere("page", JSON.stringify({ at, name: lesson.name }));
}

/** Each page of the course has an address, and the browser's Back returns to the one before. */
function goToAddress(name: string, at: number): void {
  const address = `?${new URLSearchParams({ lesson: name, page: String(at + 1) })}`;
  if (isEmbedded || address === location.search) return;
  keep();
  const isSameLesson = new URLSearchParams(location.search).get("lesson") === name && !reading.peek();
  history[isSameLesson ? "replaceState" : "pushState"](null, "", address);
  arrive();
}

export async function turnTo(lesson: Lesson, at: number, left?: Moment): Promise<void> {
  if (lesson.name) goToAddress(lesson.name, at);
  await showPage(withLibrary(lesson), at, left);
  if (lesson.name) keepAgain();
  record(lesson, { page: at });
  if (lesson.name) recordCourse({ last: lesson.name });
}

/** The text that was last asked to open, until the engine has read it. */
let awaited: { text: string } | undefined;

/** The engine may have to be fetched first. Gives nothing if the user has opened something else meanwhile. */
async function readIfStillWanted(text: string): Promise<Lesson | undefined> {
  const request = { text };
  awaited = request;
  try {
    const lesson = await readLesson(text);
    return awaited === request ? lesson : undefined;
  } finally {
    if (awaited === request) awaited = undefined;
  }
}

/** Without a page, it goes on where the reader has stopped. */
export async function openLesson(text: string, wanted?: number, name?: string): Promise<void> {
  const isSameWork = watchHistory();
  const read = await readIfStillWanted(text);
  if (!read || !isSameWork()) return;
  // A complaint about the last file would seem to be about this one.
  if (message.peek()?.isError) message.value = undefined;
  const lesson = { ...read, name };
  if (!name && isAtPageOfCourse()) forgetAddress();
  const page = wanted ?? progressIn(lesson).page;
  const at = lesson.pages[page] ? page : 0;
  const source = sourcePage({ lesson, at });
  // In the course no page goes on with the work of another.
  if (!name && !source) await openWork(newWork(""), { isBuiltIn: true });
  else if (!name && source && source !== lesson.pages[at]) await openWorkOf(source);
  await turnTo(lesson, at);
  if (lesson.warnings.length > 0) inform(lesson.warnings.slice(0, MOST_WARNINGS).join(" "));
}

/** After a reload, the work is back already. */
export async function resumeLesson(): Promise<void> {
  const text = recallHere("lesson");
  const { at, name }: { at?: number; name?: string } = JSON.parse(recallHere("page") ?? "{}");
  const read = text ? await readIfStillWanted(text) : undefined;
  if (text && !read) return;
  const lesson = read && withLibrary({ ...read, name });
  batch(() => {
    predicted.value = undefined;
    reading.value = lesson && { lesson, at: Math.min(at ?? progressIn(lesson).page, lesson.pages.length - 1) };
  });
}

export function closeLesson(): void {
  if (!reading.peek() && !awaited) return;
  awaited = undefined;
  rememberHere("lesson", "");
  // With the lesson's link still in the address, following that link again would do nothing.
  if (location.hash.startsWith("#lesson") || isAtPageOfCourse()) forgetAddress();
  reading.value = undefined;
}
