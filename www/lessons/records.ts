// What is kept of a student's work: progress and answers in each lesson, and what the course has earned them.

import type { Answer, Edition } from "../../pkg/lambda_diamond.js";
import { askToPersist, recall, remember, storageRevision } from "../platform/storage";
import { CURRENT_EDITION } from "../state/work";

interface Progress {
  page: number;
  /** The exercises that have been answered rightly, by their questions. */
  solved: string[];
  finished: boolean;
  /** A sheet may withhold its verdicts until then. */
  handedIn?: boolean;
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
