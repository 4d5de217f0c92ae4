// The open lesson, and how far the student has come in each.

import { batch, computed, signal } from "@preact/signals";
import type { Answer, Edition, LessonPage, ShownLesson } from "../../pkg/lambda_diamond.js";
import { askAbout } from "../engine/session";
import { complain, inform } from "../platform/messages";
import { isPresenting } from "../platform/presenting";
import { askToPersist, isEmbedded, recall, remember } from "../platform/storage";
import { openWork } from "../state/keeping";
import { viewNames } from "../state/selection";
import { forgetAddress, recallHere, rememberHere } from "../state/tab";
import { CURRENT_EDITION, newWork, sourceOf, type Work } from "../state/work";
import { workOf } from "./setup";

const MOST_WARNINGS = 3;

export type Lesson = ShownLesson & { text: string };

interface Progress {
  page: number;
  /** The exercises that have been answered rightly, by their questions. */
  solved: string[];
  finished: boolean;
}

export interface Reading {
  lesson: Lesson;
  at: number;
}

export const reading = signal<Reading | undefined>(undefined);
export const openPage = computed(() => reading.value?.lesson.pages[reading.value.at]);
export const isExercising = computed(() => openPage.value?.problem !== undefined);

interface Answers {
  /** The student's, for a hand-in and for questions of their own. */
  name: string;
  /** The last answer to each question. */
  answers: Record<string, Answer>;
  /** The edition of the reader that each was typed under, where that is not the second. */
  editions: Record<string, Edition>;
}

/** What this tab has written, which is all there is if storage is blocked. */
const known = signal<Record<string, { record: object; isStored: boolean }>>({});

/** Storage comes first, since another tab may have the same lesson open. */
function stored<T extends object>(key: string, blank: T): T {
  const own = known.value[key];
  try {
    return { ...blank, ...(own && !own.isStored ? own.record : JSON.parse(recall("localStorage", key) ?? "{}")) };
  } catch {
    return blank;
  }
}

function store(key: string, record: object): void {
  known.value = { ...known.peek(), [key]: { record, isStored: remember("localStorage", key, JSON.stringify(record)) } };
}

export const progressIn = (title: string): Progress =>
  stored(`progress-1:${title}`, { page: 0, solved: [], finished: false });
/** Answers of version 1 stay where they are, and are taken over at the first change. */
export function answersIn(title: string): Answers {
  const older = stored(`answers-1:${title}`, { name: "", answers: {} });
  return stored(`answers-2:${title}`, { ...older, editions: {} });
}

export const editionOf = ({ editions }: Answers, question: string): Edition => editions[question] ?? 2;

export function record(title: string, change: Partial<Progress>): void {
  store(`progress-1:${title}`, { ...progressIn(title), ...change });
}

export function recordName(title: string, name: string): void {
  store(`answers-2:${title}`, { ...answersIn(title), name });
}

export function recordAnswer(title: string, question: string, answer: Answer): void {
  const before = answersIn(title);
  store(`answers-2:${title}`, {
    ...before,
    answers: { ...before.answers, [question]: answer },
    editions: { ...before.editions, [question]: CURRENT_EDITION },
  });
  askToPersist();
}

/** Storage is full or blocked, so leaving the page would lose answers. */
export const hasUnkeptAnswers = (): boolean =>
  !isEmbedded && Object.entries(known.peek()).some(([key, { isStored }]) => key.startsWith("answers") && !isStored);

/** The controls that the open page does without. */
export const hiddenControls = computed(() => openPage.value?.hidden.join(" "));
/** What the student has predicted on the open page. Until then, its view is covered. */
export const predicted = signal<string | undefined>(undefined);
export const isAsking = computed(() => openPage.value?.prediction !== undefined && predicted.value === undefined);

/** Before version 3, a page without a term goes on with the work. Only a lecture can tell that there is none. */
export const isTextPage = computed(() => {
  const [now, page] = [reading.value, openPage.value];
  if (!now || !page || page.problem || page.document !== undefined) return false;
  return now.lesson.version > 2 || (isPresenting.value && !sourcePage(now));
});

export async function readLesson(text: string): Promise<Lesson> {
  return { ...(await askAbout(sourceOf(newWork("")), "lesson", { text, views: viewNames })), text };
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
    reading.value = { lesson, at };
  });
  rememberHere("lesson", lesson.text);
}

export async function turnTo(lesson: Lesson, at: number, left?: Moment): Promise<void> {
  await showPage(lesson, at, left);
  record(lesson.title, { page: at });
}

/** Without a page, it goes on where the reader has stopped. */
export async function openLesson(text: string, wanted?: number): Promise<void> {
  const lesson = await readLesson(text);
  const page = wanted ?? progressIn(lesson.title).page;
  const at = lesson.pages[page] ? page : 0;
  const source = sourcePage({ lesson, at });
  if (!source) await openWork(newWork(""), { isBuiltIn: true });
  else if (source !== lesson.pages[at]) await openWorkOf(source);
  await turnTo(lesson, at);
  if (lesson.warnings.length > 0) inform(lesson.warnings.slice(0, MOST_WARNINGS).join(" "));
}

/** After a reload, the work is back already. */
export async function resumeLesson(): Promise<void> {
  const text = recallHere("lesson");
  const lesson = text ? await readLesson(text) : undefined;
  reading.value = lesson && { lesson, at: Math.min(progressIn(lesson.title).page, lesson.pages.length - 1) };
}

export function closeLesson(): void {
  if (!reading.peek()) return;
  rememberHere("lesson", "");
  // With the lesson's link still in the address, following that link again would do nothing.
  if (location.hash.startsWith("#lesson")) forgetAddress();
  reading.value = undefined;
}
