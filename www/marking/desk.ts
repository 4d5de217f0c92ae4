// The teacher's desk: the marked files, and what the teacher has decided about them.

import { signal } from "@preact/signals";
import type { Assignment, ClassList, Decision, Marked, Marking, Marks, Submission } from "../../pkg/lambda_diamond.js";
import { askCourse } from "../engine/course";
import { inSlices } from "../engine/slices";
import { complain, Stopped } from "../platform/messages";
import { askToPersist, recall, remember } from "../platform/storage";

export interface Desk {
  marked: Marked;
  class: ClassList | undefined;
  marks: Marks;
}

export const desk = signal<Desk | undefined>(undefined);

/** Each slice reads the sheet again, so it should not be tiny. */
const LEAST_SLICE = 20;

const keyOf = ({ id }: Marked): string => `marking-2:${id}`;

/** A marking of version 1 stays where it is, and all later changes are laid over it. */
const keptMarkings = (marked: Marked): string[] =>
  [`marking-1:${marked.id}`, keyOf(marked)].flatMap((key) => recall("localStorage", key) ?? []);

export function close(
  { marked, class: list }: Omit<Desk, "marks">,
  wantsFeedback = false,
  more: string[] = [],
): Promise<Marks> {
  const markings = [...keptMarkings(marked), ...more];
  return askCourse("closeGradebook", { marked, markings, ...(list && { class: list }), wantsFeedback });
}

type Changes = Partial<Pick<Marking, "decisions" | "assignments">>;

/** It adds to what is stored at this moment, so it undoes nothing that another tab has done. */
function store(marked: Marked, { decisions = [], assignments = [] }: Changes): void {
  const blank: Marking = {
    format: "lambda-diamond marking",
    version: 2,
    sheet: marked.id,
    decisions: [],
    assignments: [],
  };
  const kept: Marking = { ...blank, ...JSON.parse(recall("localStorage", keyOf(marked)) ?? "{}") };
  kept.decisions.push(...decisions);
  kept.assignments?.push(...assignments);
  remember("localStorage", keyOf(marked), JSON.stringify(kept));
  askToPersist();
}

/** `markings` are the teacher's own files, which join what the browser keeps. */
export async function layOut(laid: Omit<Desk, "marks">, markings: string[]): Promise<void> {
  const marks = await close(laid, false, markings);
  if (markings.length > 0) remember("localStorage", keyOf(laid.marked), marks.marking);
  if (desk.peek()?.marked.id !== laid.marked.id) undoings.value = [];
  desk.value = { ...laid, marks };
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

/** The engine answers in order, so the last answer has all the changes. */
async function refresh(): Promise<void> {
  const now = desk.peek();
  const marks = now && (await close(now));
  if (marks && desk.peek()?.marked === now.marked) desk.value = { ...now, marks };
}

addEventListener("storage", ({ key }) => key?.includes(":marking-") && refresh().catch(complain));

/** The changes that take back those made in this tab, oldest first. */
export const undoings = signal<(() => void)[]>([]);

let lastTime = 0;

/** Two changes in one millisecond keep their order. */
function stamped<T>(change: T): T & { time: number } {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return { ...change, time: lastTime };
}

function make(changes: Changes): void {
  const now = desk.peek();
  if (now) store(now.marked, changes);
  refresh().catch(complain);
}

/** `before` has what the same fields were. */
export function decide(decision: Omit<Decision, "time">, before: Pick<Decision, "score" | "comment">): void {
  undoings.value = [...undoings.peek(), () => make({ decisions: [stamped({ ...decision, ...before })] })];
  make({ decisions: [stamped(decision)] });
}

export function assign(assignment: Omit<Assignment, "time">, before: string): void {
  undoings.value = [...undoings.peek(), () => make({ assignments: [stamped({ ...assignment, to: before })] })];
  make({ assignments: [stamped(assignment)] });
}

export function undo(): void {
  const last = undoings.peek().at(-1);
  undoings.value = undoings.peek().slice(0, -1);
  last?.();
}
