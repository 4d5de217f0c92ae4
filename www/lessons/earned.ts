// The library that a student earns. Their own definitions take the place of ours in later pages.

import { type LessonPage, type Library, readLibrary, type Usage } from "../../pkg/lambda_diamond.js";
import { courseRecord, recordCourse } from "./records";
import type { Lesson } from "./state";

/** In the order of the course. Each may use those before it, and any that is missing is borrowed. */
export const EARNABLE =
  "TRUE FALSE AND PAIR SND XOR IMPLIES SWAP ADD MUL DOUBLE EVEN ISZERO SHIFT PRED SUB sum half LAYER FACT".split(" ");

/** What later definitions build on, and the prelude lacks. */
const OURS: Record<string, string> = {
  SHIFT: "λp. PAIR (SND p) (SUCC (SND p))",
  LAYER: "λf n. ISZERO n 1 (MUL n (f (PRED n)))",
};

function read(library: Record<string, string>, pages: Usage[]): Library {
  return readLibrary({ names: EARNABLE.map((name) => ({ name, own: library[name], ours: OURS[name] })), pages });
}

/** The student's own definition of each earnable name. Only one that the engine can use counts. */
export const earnedDefinitions = (): Library["earned"] => read(courseRecord().library, []).earned;

const nameDefinedOn = ({ problem }: LessonPage): string | undefined =>
  problem?.kind === "define" ? problem.givens?.[0] : undefined;

export function earn(page: LessonPage, answer: string): void {
  const [name = "", { library }] = [nameDefinedOn(page), courseRecord()];
  const definition = EARNABLE.includes(name) && read({ ...library, [name]: answer }, []).earned[EARNABLE.indexOf(name)];
  if (definition) recordCourse({ library: { ...library, [name]: definition } });
}

/** A page uses the library if it shows its definitions, or asks for one. */
function usesLibrary(page: LessonPage): boolean {
  if (page.problem) return nameDefinedOn(page) !== undefined;
  return page.document !== undefined && !page.hidden.includes("editor");
}

export function withLibrary(lesson: Lesson): Lesson {
  const { library } = courseRecord();
  if (!lesson.name || Object.keys(library).length === 0) return lesson;
  const written = lesson.written ?? lesson.pages;
  const users = written.filter(usesLibrary);
  const usages = users.map((page) => ({ document: page.document ?? "", defines: nameDefinedOn(page) }));
  const { documents } = read(library, usages);
  const withOwn = (page: LessonPage): LessonPage => {
    const document = documents[users.indexOf(page)];
    return document ? { ...page, document } : page;
  };
  return { ...lesson, written, pages: written.map(withOwn) };
}
