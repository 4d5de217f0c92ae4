// The open lesson, and how far the student has come in each.

import { computed, signal } from "@preact/signals";
import { askAbout, withSession } from "../engine/session";
import type { Source } from "../engine/worker";
import { setUp } from "../state/examples";
import { openWork } from "../state/keeping";
import { describe } from "../state/messages";
import { askToPersist, recall, remember } from "../state/shelf";
import { recallHere, rememberHere } from "../state/tab";
import { type Lesson, mistake, type Page, readLesson } from "./format";

interface Progress {
  page: number;
  /** The exercises that have been answered rightly, as `exerciseOn` names them. */
  solved: string[];
  finished: boolean;
}

export const reading = signal<{ lesson: Lesson; at: number } | undefined>(undefined);
export const isExercising = computed(() => reading.value?.lesson.pages[reading.value.at]?.exercise !== undefined);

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
export function exerciseOn({ exercise, setup: { document, settings, branches } }: Page): string {
  return JSON.stringify([exercise, document, settings.passing ?? "name", settings.strategy ?? "normal", branches]);
}

export const isFinished = (title: string): boolean => progressIn(title).finished;

export function sourceOf({ setup }: Page): Source {
  return { text: setup.document, term: null, settings: setUp(setup).settings };
}

/** Asks the engine whether a page's term, steps and exercise make sense. */
async function check(page: Page): Promise<void> {
  const [source, { branches }] = [sourceOf(page), page.setup];
  const { errors, fingerprint } = await withSession(source, (session) => session.outline());
  if (fingerprint === undefined) {
    throw mistake(
      page.termLines[(errors[0]?.line ?? 1) - 1] ?? page.line,
      errors[0]?.message ?? "There is no term here.",
    );
  }
  const refuse =
    (line: number) =>
    (error: unknown): never => {
      throw mistake(line, describe(error));
    };
  for (const [at, steps] of branches.entries()) {
    await askAbout(source, "steps", steps, "normal", 0).catch(refuse(page.branchLines[at] ?? page.line));
  }
  for (const path of page.setup.selection.chosen ?? [])
    await askAbout(source, "steps", [...(branches[0] ?? []), path], "normal", 0).catch(() => {
      throw mistake(page.chosenLine ?? page.line, `There is no redex at “${path || "root"}”.`);
    });
  if (page.exercise) {
    await askAbout(source, "exercise", page.exercise, source.settings.strategy, branches.flat(), []).catch(
      refuse(page.branchLines[0] ?? page.line),
    );
  }
}

export async function turnTo(lesson: Lesson, at: number): Promise<void> {
  const page = lesson.pages[at];
  if (page && page.termLines.length > 0) await openWork(setUp(page.setup), { isBuiltIn: true });
  reading.value = { lesson, at };
  record(lesson.title, { page: at });
  rememberHere("lesson", lesson.text);
}

export async function openLesson(text: string): Promise<void> {
  const lesson = readLesson(text);
  for (const page of lesson.pages) if (page.termLines.length > 0) await check(page);
  const { page } = progressIn(lesson.title);
  const at = lesson.pages[page] ? page : 0;
  if (lesson.pages[at]?.termLines.length === 0) {
    await openWork(
      setUp(lesson.pages.slice(0, at).findLast((it) => it.termLines.length > 0)?.setup ?? { document: "" }),
      { isBuiltIn: true },
    );
  }
  await turnTo(lesson, at);
}

/** After a reload, the work is back already. */
export function resumeLesson(): void {
  const text = recallHere("lesson");
  const lesson = text ? readLesson(text) : undefined;
  reading.value = lesson && { lesson, at: Math.min(progressIn(lesson.title).page, lesson.pages.length - 1) };
}

export function closeLesson(): void {
  if (reading.peek()) rememberHere("lesson", "");
  reading.value = undefined;
}
