// What is kept of a student's work: progress and answers in each lesson, and what the course has earned them.

import type { Answer, Edition } from "../../pkg/lambda_diamond.js";
import { askToPersist, recall, remember, storageRevision } from "../platform/storage";
import { CURRENT_EDITION } from "../state/work";

interface Progress {
  page: number;
  /** The exercises that have been answered rightly, by their questions. */
  solved: string[];
  finished: boolean;
  /** The questions that have been handed in. A sheet may withhold their verdicts until then. */
  handedIn?: string[] | boolean;
}

interface Answers {
  /** The student's, for a hand-in and for questions of their own. */
  name: string;
  /** The last answer to each question. */
  answers: Record<string, Answer>;
  /** The edition of the reader that each was typed under, where that is not the second. */
  editions: Record<string, Edition>;
}

/** It is read afresh each time, since another tab may have the same lesson open. */
function stored<T extends object>(key: string, blank: T): T {
  void storageRevision.value;
  try {
    return { ...blank, ...JSON.parse(recall("localStorage", key) ?? "{}") };
  } catch {
    return blank;
  }
}

function store(key: string, record: object): void {
  remember("localStorage", key, JSON.stringify(record));
}

/** A lesson is known by its `@id`, or else by its title. */
type Known = { id?: string | undefined; title: string };

export const identityOf = ({ id, title }: Known): string => id ?? title;

export const progressIn = (lesson: Known): Progress =>
  stored(`progress-1:${identityOf(lesson)}`, { page: 0, solved: [], finished: false });

/** Answers of version 1 stay where they are, and are taken over at the first change. */
export function answersIn(lesson: Known): Answers {
  const older = stored(`answers-1:${identityOf(lesson)}`, { name: "", answers: {} });
  return stored(`answers-2:${identityOf(lesson)}`, { ...older, editions: {} });
}

/** The third release has only noted that there was a hand-in, of the answers that there were. */
export function handedInOf(lesson: Known): string[] {
  const { handedIn } = progressIn(lesson);
  return handedIn === true ? Object.keys(answersIn(lesson).answers) : handedIn || [];
}

export const editionOf = ({ editions }: Answers, question: string): Edition => editions[question] ?? 2;

export function record(lesson: Known, change: Partial<Progress>): void {
  store(`progress-1:${identityOf(lesson)}`, { ...progressIn(lesson), ...change });
}

export function recordName(lesson: Known, name: string): void {
  store(`answers-2:${identityOf(lesson)}`, { ...answersIn(lesson), name });
}

export function recordAnswer(lesson: Known, question: string, answer: Answer): void {
  if (progressIn(lesson).handedIn === true) record(lesson, { handedIn: handedInOf(lesson) });
  const before = answersIn(lesson);
  store(`answers-2:${identityOf(lesson)}`, {
    ...before,
    answers: { ...before.answers, [question]: answer },
    editions: { ...before.editions, [question]: CURRENT_EDITION },
  });
  askToPersist();
}

interface Course {
  /** The path that has been chosen on the map. */
  goal: string;
  /** The student's right answer for each name that they have defined. */
  library: Record<string, string>;
  /** The name of the lesson that was last open. */
  last?: string;
  /** What has gone wrong, and has not come back yet. */
  missed: [lesson: string, question: string][];
}

export const courseRecord = (): Course => stored("course-1", { goal: "all", library: {}, missed: [] });

export function recordCourse(change: Partial<Course>): void {
  store("course-1", { ...courseRecord(), ...change });
}
