// The teacher's desk: the marked files, and what the teacher has decided about them.

import { signal } from "@preact/signals";
import type { Decision, Marked, Marks, Submission } from "../../pkg/lambda_diamond.js";
import { askCourse } from "../engine/course";
import { inSlices } from "../engine/slices";
import { Stopped } from "../platform/messages";
import { askToPersist, recall, remember } from "../platform/storage";

export interface Desk {
  marked: Marked;
  /** The class list, as CSV. */
  class: string | undefined;
  marks: Marks;
}

export const desk = signal<Desk | undefined>(undefined);

/** Each slice reads the sheet again, so it should not be tiny. */
const LEAST_SLICE = 20;

const keyOf = ({ title }: Marked): string => `marking-1:${title}`;

/** What is kept in this browser comes first, so that all else wins over it. */
export async function close(
  { marked, class: list }: Omit<Desk, "marks">,
  more: string[],
  wantsFeedback = false,
): Promise<Marks> {
  const kept = recall("localStorage", keyOf(marked));
  const markings = [...(kept ? [kept] : []), ...more];
  const marks = await askCourse("closeGradebook", { marked, markings, class: list, wantsFeedback });
  if (more.length > 0) {
    remember("localStorage", keyOf(marked), JSON.stringify(marks.marking));
    askToPersist();
  }
  return marks;
}

export async function markAll(sheets: [string, string][], files: Submission[]): Promise<Marked> {
  const mark = (some: Submission[]): Promise<Marked> =>
    askCourse("markHomework", { sheets, passing: "name", files: some });
  const marked = await mark([]);
  const stoppedAt = await inSlices(
    (count) => `${count} of ${files.length} files marked`,
    async (size) => {
      const done = marked.rows.length;
      marked.rows.push(...(await mark(files.slice(done, done + Math.max(size, LEAST_SLICE)))).rows);
      return marked.rows.length < files.length ? marked.rows.length : undefined;
    },
  );
  if (stoppedAt !== undefined) throw new Stopped();
  return marked;
}

let deciding: Promise<void> = Promise.resolve();

/** Storage may be blocked, so the decisions so far come from the desk. */
export function decide(decision: Decision): Promise<void> {
  const next = async (): Promise<void> => {
    const now = desk.peek();
    if (!now) return;
    const { marking } = now.marks;
    const text = JSON.stringify({ ...marking, decisions: [...marking.decisions, decision] });
    desk.value = { ...now, marks: await close(now, [text]) };
  };
  deciding = deciding.then(next, next);
  return deciding;
}
