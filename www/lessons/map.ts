// The map of the course: its parts, what each lesson needs, and two short paths through it.

import { type CourseLesson, LESSONS } from "./library";
import { courseRecord, progressIn } from "./records";

/** Each lesson by its name, with those that it needs. */
export const PARTS: [title: string, lessons: Record<string, string[]>][] = [
  [
    "Terms and steps",
    {
      "first-steps": [],
      terms: ["first-steps"],
      binding: ["terms"],
      renaming: ["binding"],
      substitution: ["renaming"],
      "beta-delta": ["substitution"],
      strategies: ["beta-delta"],
      "name-value": ["strategies"],
    },
  ],
  [
    "Programs",
    {
      booleans: ["beta-delta"],
      numerals: ["booleans"],
      predecessor: ["numerals"],
      recursion: ["predecessor", "strategies"],
      factorial: ["recursion"],
    },
  ],
  [
    "The theorems",
    {
      graphs: ["strategies"],
      residuals: ["graphs"],
      developments: ["residuals"],
      "church-rosser": ["developments"],
      paths: ["residuals"],
      standardization: ["paths"],
      derivations: ["developments", "standardization"],
      proofs: ["church-rosser", "derivations"],
    },
  ],
  [
    "Types, meaning and names",
    {
      types: ["graphs"],
      propositions: ["types"],
      meaning: ["recursion"],
      indices: ["renaming"],
      hoas: ["numerals"],
    },
  ],
];

const NEEDS: Record<string, string[]> = Object.assign({}, ...PARTS.map(([, lessons]) => lessons));

/** Each path is all that its last lesson needs. */
export const GOALS = { all: undefined, programs: "factorial", theorems: "proofs" } as const;
export type Goal = keyof typeof GOALS;

export const isFinished = (lesson: CourseLesson): boolean => progressIn(lesson).finished;

export const needsOf = ({ name }: CourseLesson): CourseLesson[] =>
  LESSONS.filter((it) => NEEDS[name]?.includes(it.name));

function leadsTo(name: string, last: string): boolean {
  return name === last || (NEEDS[last] ?? []).some((needed) => leadsTo(name, needed));
}

export function pathTo(goal: Goal): CourseLesson[] {
  const last = GOALS[goal];
  return LESSONS.filter(({ name }) => last === undefined || leadsTo(name, last));
}

/** The first lesson on the path that is still to do. After one that is finished, it looks ahead first. */
export function nextLesson(goal: Goal, after?: string): CourseLesson | undefined {
  const open = pathTo(goal).filter((lesson) => !isFinished(lesson));
  const place = LESSONS.findIndex(({ name }) => name === after);
  return open.find((lesson) => LESSONS.indexOf(lesson) > place) ?? open[0];
}

export function isBegun(lesson: CourseLesson): boolean {
  const { page, solved, finished } = progressIn(lesson);
  return page > 0 || solved.length > 0 || finished;
}

/** The lesson that was last open, or else the next after it. Older records do not say which that was. */
export function lessonToGoOn(goal: Goal): CourseLesson | undefined {
  const last = LESSONS.find(({ name }) => name === courseRecord().last) ?? LESSONS.findLast(isBegun);
  return last && !isFinished(last) ? last : nextLesson(goal, last?.name);
}
