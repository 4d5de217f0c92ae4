// The open lesson, and how far the student has come in each.

import { computed, signal } from "@preact/signals";
import type { LessonPage, ShownLesson } from "../../pkg/lambda_diamond.js";
import { askAbout } from "../engine/session";
import { askToPersist, recall, remember } from "../platform/storage";
import { openWork } from "../state/keeping";
import { viewNames } from "../state/selection";
import { recallHere, rememberHere } from "../state/tab";
import { newWork, sourceOf } from "../state/work";
import { workOf } from "./setup";

export type Lesson = ShownLesson & { text: string };

interface Progress {
  page: number;
  /** The exercises that have been answered rightly, as `exerciseOn` names them. */
  solved: string[];
  finished: boolean;
}

export const reading = signal<{ lesson: Lesson; at: number } | undefined>(undefined);
export const isExercising = computed(() => reading.value?.lesson.pages[reading.value.at]?.problem !== undefined);

/** What this tab knows, which is all there is if storage is blocked. */
const known = signal<Record<string, Progress>>({});
const keyOf = (title: string): string => `progress-1:${title}`;

export function progressIn(title: string): Progress {
  const blank: Progress = { page: 0, solved: [], finished: false };
  try {
    return known.value[keyOf(title)] ?? { ...blank, ...JSON.parse(recall("localStorage", keyOf(title)) ?? "{}") };
  } catch {
    return blank;
  }
}

export function record(title: string, change: Partial<Progress>): void {
  const progress = { ...progressIn(title), ...change };
  known.value = { ...known.value, [keyOf(title)]: progress };
  remember("localStorage", keyOf(title), JSON.stringify(progress));
  if (progress.solved.length > 0) askToPersist();
}

/** By what it asks and not by its page, so that progress stays true when a teacher revises the lesson. */
export function exerciseOn({ problem, document, passing, strategy, branches }: LessonPage): string {
  return JSON.stringify([problem?.kind, document, passing, strategy, branches]);
}

export const isFinished = (title: string): boolean => progressIn(title).finished;

export const looksLikeLesson = (text: string): boolean => /^\s*lambda-diamond lesson\b/.test(text);

async function readLesson(text: string): Promise<Lesson> {
  return { ...(await askAbout(sourceOf(newWork("")), "lesson", { text, views: viewNames })), text };
}

const hasTerm = (page: LessonPage): boolean => page.document !== undefined;

export async function turnTo(lesson: Lesson, at: number): Promise<void> {
  const page = lesson.pages[at];
  if (page && hasTerm(page)) await openWork(workOf(page), { isBuiltIn: true });
  reading.value = { lesson, at };
  record(lesson.title, { page: at });
  rememberHere("lesson", lesson.text);
}

export async function openLesson(text: string): Promise<void> {
  const lesson = await readLesson(text);
  const { page } = progressIn(lesson.title);
  const at = lesson.pages[page] ? page : 0;
  // A page without a term goes on with the last one before it.
  const source = lesson.pages.slice(0, at + 1).findLast(hasTerm);
  if (source !== lesson.pages[at]) await openWork(source ? workOf(source) : newWork(""), { isBuiltIn: true });
  await turnTo(lesson, at);
}

/** After a reload, the work is back already. */
export async function resumeLesson(): Promise<void> {
  const text = recallHere("lesson");
  const lesson = text ? await readLesson(text) : undefined;
  reading.value = lesson && { lesson, at: Math.min(progressIn(lesson.title).page, lesson.pages.length - 1) };
}

export function closeLesson(): void {
  if (reading.peek()) rememberHere("lesson", "");
  reading.value = undefined;
}
