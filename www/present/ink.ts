// What the lecturer has drawn. Ink belongs to its slide, and lasts as long as the tab.

import { computed, signal } from "@preact/signals";
import { identityOf } from "../lessons/records";
import { type Lesson, reading } from "../lessons/state";
import { fingerprint } from "../state/reading";
import { work } from "../state/store";
import { recallHere, rememberHere } from "../state/tab";

export type Tool = "pen" | "highlighter";

export interface Stroke {
  tool: Tool;
  /** The view on whose picture it was begun. Without one it lies on the slide. */
  view: string | undefined;
  /** Across and down, as shares of that picture or slide, and the pressure of a stylus. */
  points: number[][];
}

/** A wipe is an entry too, so that it can be undone. */
type Entry = Stroke | "wipe";

export const tool = signal<Tool | undefined>(undefined);
const sheets = signal<Record<string, Entry[]>>({});

/** A slide is known by its title, so that its ink stays with it when the deck is reordered. */
function keyOf(lesson: Lesson, at: number): string {
  const title = lesson.pages[at]?.title;
  const namesakes = lesson.pages.slice(0, at).filter((page) => page.title === title);
  return JSON.stringify([identityOf(lesson), title, namesakes.length]);
}

const key = computed(() => {
  const { view, selection } = work.value;
  const slide = reading.value ? keyOf(reading.value.lesson, reading.value.at) : `${fingerprint.value} ${view}`;
  // Each beat of a proof has its own lines and its own picture.
  return selection.proof ? `${slide} ${selection.beat}` : slide;
});
const sinceWipe = (entries: Entry[] = []): Stroke[] => entries.slice(entries.lastIndexOf("wipe") + 1) as Stroke[];

export const strokes = computed(() => sinceWipe(sheets.value[key.value]));
export const canUndo = computed(() => Boolean(sheets.value[key.value]?.length));
export const hasInk = (lesson: Lesson): boolean =>
  lesson.pages.some((_, at) => sinceWipe(sheets.value[keyOf(lesson, at)]).length > 0);

function change(revise: (entries: Entry[]) => Entry[]): void {
  sheets.value = { ...sheets.peek(), [key.peek()]: revise(sheets.peek()[key.peek()] ?? []) };
  rememberHere("ink", JSON.stringify(sheets.peek()));
}

export const draw = (stroke: Stroke): void => change((entries) => [...entries, stroke]);
export const wipe = (): void => change((entries) => [...entries, "wipe"]);
export const undoInk = (): void => change((entries) => entries.slice(0, -1));

export function pickUp(wanted: Tool): void {
  tool.value = tool.peek() === wanted ? undefined : wanted;
}

export function resumeInk(): void {
  sheets.value = JSON.parse(recallHere("ink") ?? "{}");
}
