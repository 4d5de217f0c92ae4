// The library that a student earns. Their own definitions stand before the terms of later pages.

import type { LessonPage } from "../../pkg/lambda_diamond.js";
import { courseRecord, recordCourse } from "./records";
import type { Lesson } from "./state";

/** In the order of the course. Each may use those before it, and any that is missing is borrowed. */
export const EARNABLE = "TRUE FALSE AND PAIR SND ADD MUL ISZERO SHIFT PRED SUB LAYER FACT".split(" ");

const mentions = (text: string, name: string): boolean => text.split(/[^\w']+/).includes(name);
const defines = (line: string, name: string): boolean =>
  /^\s*(?:let\s+|def\s+)?(\w+)[^=λ\\]*=(?!=)/.exec(line)?.[1] === name;

const nameDefinedOn = ({ problem }: LessonPage): string | undefined =>
  problem?.kind === "define" ? problem.givens?.[0] : undefined;

export function earn(page: LessonPage, answer: string): void {
  const name = nameDefinedOn(page);
  if (!name || !EARNABLE.includes(name)) return;
  const lines = answer.trim().split("\n");
  // An answer may be a bare term, perhaps after some definitions of its own.
  const start = lines.findLastIndex((line) => /^\S/.test(line));
  const isNamed = lines.some((line) => defines(line, name));
  const text = isNamed ? lines : lines.with(start, `${name} = ${lines[start]}`);
  recordCourse({ library: { ...courseRecord().library, [name]: text.join("\n") } });
}

/** The names that a page can use, if it shows its definitions or asks for one. */
function namesFor(page: LessonPage): string[] {
  const own = nameDefinedOn(page);
  if (own === undefined) return page.problem || page.hidden.includes("editor") ? [] : EARNABLE;
  return EARNABLE.includes(own) ? EARNABLE.slice(0, EARNABLE.indexOf(own)) : [];
}

function withOwnDefinitions(page: LessonPage, library: Record<string, string>): LessonPage {
  const lines = page.document?.split("\n") ?? [];
  let text = lines.filter((line) => !EARNABLE.some((name) => defines(line, name))).join("\n");
  let isOwn = false;
  for (const name of namesFor(page).toReversed()) {
    const definition = library[name] ?? lines.find((line) => defines(line, name));
    if (definition === undefined || !(page.problem || mentions(text, name))) continue;
    text = `${definition}\n${text}`;
    isOwn ||= name in library;
  }
  return isOwn ? { ...page, document: text.trimEnd() } : page;
}

export function withLibrary(lesson: Lesson): Lesson {
  if (!lesson.name) return lesson;
  const [written, { library }] = [lesson.written ?? lesson.pages, courseRecord()];
  return { ...lesson, written, pages: written.map((page) => withOwnDefinitions(page, library)) };
}
