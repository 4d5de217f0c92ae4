// A talk: Present mode, and a detour from it. All of it outlasts a reload.

import { batch, effect, signal } from "@preact/signals";
import { workOf } from "../lessons/setup";
import {
  type Moment,
  openPage,
  opensWork,
  pointsToCome,
  predicted,
  type Reading,
  reading,
  showPage,
} from "../lessons/state";
import { isPresenting } from "../platform/presenting";
import { ownSubject } from "../room/polls";
import { readWork, writeWork } from "../state/format";
import { openWork } from "../state/keeping";
import { work } from "../state/store";
import { recallHere, rememberHere } from "../state/tab";
import { newWork } from "../state/work";
import { inOrder, isBlank, thisMoment } from "./clicker";
import { tool } from "./ink";
import { hasNotes, showNotes } from "./notes";

/** Where the talk was left. */
export const detour = signal<(Moment & { reading: Reading | undefined }) | undefined>(undefined);

export const isFullScreen = signal(false);

/** A browser may refuse; a talk works in a window too. */
export const fillScreen = (): void => void document.documentElement.requestFullscreen?.().catch(() => {});

/** A slide that has not been touched starts again, from its first beat. */
function beginTalk(): Promise<void> | undefined {
  const [now, page] = [reading.peek(), openPage.peek()];
  const isUntouched =
    now && page && opensWork(now.lesson, page) && writeWork(workOf(page).work) === writeWork(work.peek());
  isPresenting.value = true;
  return isUntouched ? showPage(now.lesson, now.at) : undefined;
}

/** What must happen when a talk begins. The deck's editor brings its deck to the screen. */
export const beforeTalk = new Set<() => Promise<void>>();

export function present(on: boolean): void {
  // Space must move on, and not press the button that began the talk.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  if (on) {
    const beginning = beginTalk();
    void inOrder(async () => {
      await beginning;
      for (const prepare of beforeTalk) await prepare();
    });
    fillScreen();
    return;
  }
  isPresenting.value = false;
  isBlank.value = false;
  ownSubject.value = undefined;
  tool.value = undefined;
  comeBack();
  if (document.fullscreenElement) void document.exitFullscreen();
}

export function beginDetour(): void {
  if (detour.peek()) return;
  batch(() => {
    detour.value = { ...thisMoment(), reading: reading.peek() };
    reading.value = undefined;
  });
}

/** The term can use the definitions and the calculus of the slide. */
export function openOnDetour(term: string): Promise<unknown> {
  const [{ settings, view }, left] = [work.peek(), detour.peek()?.work.document ?? ""];
  const document = `${left}\n\n${term}`.trimStart();
  return openWork({ ...newWork(document), settings, view: view === "check" ? "reduce" : view });
}

export function comeBack(): void {
  void inOrder(async () => {
    const left = detour.peek();
    if (!left) return;
    ownSubject.value = undefined;
    if (left.reading) await showPage(left.reading.lesson, left.reading.at, left);
    else await openWork(left.work, { isBuiltIn: true });
    detour.value = undefined;
  });
}

interface StoredTalk {
  isPresenting: boolean;
  isBlank: boolean;
  hasNotes: boolean;
  pointsToCome: number;
  predicted: string | undefined;
  /** The work that a detour has left. */
  left: string | undefined;
}

/** The work and the lesson are back already. */
export function resumeTalk(): void {
  const talk: Partial<StoredTalk> = JSON.parse(recallHere("talk") ?? "{}");
  batch(() => {
    isPresenting.value = talk.isPresenting || isPresenting.peek();
    isBlank.value = talk.isBlank ?? false;
    predicted.value = talk.predicted;
    pointsToCome.value = talk.pointsToCome ?? 0;
    if (talk.left === undefined) return;
    detour.value = {
      work: readWork(talk.left).work,
      predicted: talk.predicted,
      pointsToCome: talk.pointsToCome,
      reading: reading.peek(),
    };
    reading.value = undefined;
  });
  if (talk.hasNotes) showNotes({ isAsked: false });
}

export function keepTalk(): void {
  effect(() => {
    const left = detour.value;
    const talk: StoredTalk = {
      isPresenting: isPresenting.value,
      isBlank: isBlank.value,
      hasNotes: hasNotes.value,
      pointsToCome: pointsToCome.value,
      predicted: left ? left.predicted : predicted.value,
      left: left && writeWork(left.work),
    };
    // Each page of the course is an entry of the tab's history, with a record of its own.
    void reading.value;
    rememberHere("talk", JSON.stringify(talk));
  });
}
