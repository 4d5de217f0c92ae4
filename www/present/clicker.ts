// Next and Back. They go through the beats of the view, and beyond its ends they turn the page.

import { signal } from "@preact/signals";
import type { LessonPage } from "../../pkg/lambda_diamond.js";
import { workOf } from "../lessons/setup";
import {
  isAsking,
  isExercising,
  isTextPage,
  type Moment,
  openPage,
  opensWork,
  openWorkOf,
  pointsOn,
  pointsToCome,
  predicted,
  type Reading,
  reading,
  showPage,
  sourcePage,
  turnTo,
} from "../lessons/state";
import { complain } from "../platform/messages";
import { isPresenting } from "../platform/presenting";
import { isEmbedded } from "../platform/storage";
import { moveInPoll, reopenPoll } from "../room/conduct";
import { activeSubject } from "../room/polls";
import { type Beats, ownBeats, placeIn } from "../state/beats";
import { childOf, movesTo } from "../state/history";
import { forward } from "../state/jobs";
import { takeBeat } from "../state/motion";
import { unanswered, untilSettled } from "../state/query";
import { isOutOfDate } from "../state/reading";
import { ask, goBack, goTo, inTurn, isBehind, moves, nextNode, work } from "../state/store";
import { paceOf, type Work } from "../state/work";
import { isAboutSteps } from "../views/list";

/** A term may have no end, and the slides around an embed must get their turn. */
const MOST_STEPS_IN_EMBED = 12;

export const isBlank = signal(false);

let queue: Promise<unknown> = Promise.resolve();
/** How many presses wait for their turn, or for their picture. */
export const unfinished = signal(0);
/** Each page of the deck as it was left, so that Back finds it so. */
const moments = new WeakMap<LessonPage, Moment>();

/** A view knows its beats once its picture has come. Outside a deck, a step needs no picture. */
async function untilBeatsAreKnown(): Promise<void> {
  if (reading.peek() || activeSubject.peek() || !isAboutSteps(work.peek().view)) await untilSettled();
}

/** A press may depend on what the one before it has brought to the screen. */
export function inOrder(job: () => Promise<unknown>): Promise<unknown> {
  unfinished.value++;
  queue = queue
    .then(job)
    .then(untilBeatsAreKnown)
    .catch(complain)
    .finally(() => unfinished.value--);
  return queue;
}

export const isCatchingUp = (): boolean => unfinished.peek() > 0 || isBehind();
export const thisMoment = (): Moment => ({
  work: work.peek(),
  predicted: predicted.peek(),
  pointsToCome: pointsToCome.peek(),
});

/** The steps that a slide has prepared. */
function scriptOf(page: LessonPage, { steps, current }: Work): string[] {
  if (page.branches[0]) return page.branches[0];
  let end = current;
  for (let next: number | undefined = end; next !== undefined; next = childOf(steps, end, end)) end = next;
  return movesTo(steps, end);
}

/** The prepared steps, or else those that the lecturer has taken in their place. */
function stepBeats(page: LessonPage): Beats {
  const [prepared, now, taken] = [workOf(page).work, work.peek(), moves.peek()];
  const script = scriptOf(page, prepared);
  const isSameTerm = now.document === prepared.document && now.settings.passing === prepared.settings.passing;
  const line = isSameTerm && taken.every((step, nth) => step === script[nth]) ? script : taken;
  const termAt = (beat: number) => ask("steps", { moves: line.slice(0, beat), pace: paceOf(now.settings), maxRows: 0 });
  return {
    at: ({ steps, current }) => movesTo(steps, current).length,
    last: line.length,
    go: (beat) => goTo(0, line.slice(0, beat)),
    describe: async (beat) => `A step to ${(await termAt(beat)).current.text}`,
  };
}

/** Those of the open slide, once its question is answered. */
export function slideBeats(): Beats | undefined {
  const page = openPage.peek();
  if (page?.document === undefined || isExercising.peek() || isTextPage.peek()) return undefined;
  return ownBeats.peek() ?? (isAboutSteps(work.peek().view) ? stepBeats(page) : undefined);
}

/** Tells whether there was a beat to go to. */
function moveWithin(beats: Beats, by: number, first = 0): boolean {
  const to = placeIn(beats) + by;
  const isInside = by > 0 ? to <= beats.last : to >= first;
  if (isInside) beats.go(to);
  return isInside;
}

/** Shows a slide with its answer and its last beat. */
export async function showFinished({ lesson, at }: Reading): Promise<void> {
  const [page, source] = [lesson.pages[at], sourcePage({ lesson, at })];
  if (source && source !== page) await openWorkOf(source);
  await showPage(lesson, at);
  pointsToCome.value = 0;
  if (isAsking.peek()) predicted.value = "";
  await untilSettled();
  const beats = slideBeats();
  if (beats && placeIn(beats) < beats.last) beats.go(beats.last);
}

async function turnPage({ lesson, at }: Reading, by: number): Promise<boolean> {
  const [from, to] = [lesson.pages[at], lesson.pages[at + by]];
  if (!from || !to) return false;
  if (by > 0) {
    moments.set(from, thisMoment());
    await turnTo(lesson, at + 1);
    return true;
  }
  if (!moments.has(to)) await showFinished({ lesson, at: at - 1 });
  await turnTo(lesson, at - 1, moments.get(to) ?? thisMoment());
  return true;
}

async function moveInDeck(now: Reading, page: LessonPage, by: number): Promise<boolean> {
  const points = isPresenting.peek() ? pointsOn(page) : 0;
  if (by > 0 && points > 0 && pointsToCome.peek() > 0) {
    pointsToCome.value--;
    return true;
  }
  if (by > 0 && isAsking.peek()) {
    predicted.value = "";
    return true;
  }
  const beats = isAsking.peek() ? undefined : slideBeats();
  const first = beats && opensWork(now.lesson, page) ? placeIn(beats, workOf(page).work) : 0;
  if (beats && moveWithin(beats, by, first)) return true;
  if (by < 0 && page.prediction !== undefined && !isAsking.peek()) {
    predicted.value = undefined;
    reopenPoll();
    return true;
  }
  if (by < 0 && reopenPoll()) return true;
  if (by < 0 && pointsToCome.peek() < points - 1) {
    pointsToCome.value++;
    return true;
  }
  return turnPage(now, by);
}

async function moveInHistory(by: number): Promise<boolean> {
  const from = work.peek().current;
  if (by < 0) await inTurn(async () => goBack());
  else if (!isEmbedded || nextNode() !== undefined || moves.peek().length < MOST_STEPS_IN_EMBED) await forward();
  return work.peek().current !== from;
}

/** Tells whether anything has moved. */
async function press(by: number): Promise<boolean> {
  if (takeBeat(by < 0) || moveInPoll(by)) return true;
  const [now, page, beats] = [reading.peek(), openPage.peek(), ownBeats.peek()];
  if (isOutOfDate.peek()) return now !== undefined && turnPage(now, by);
  if (now && page) return moveInDeck(now, page, by);
  if (beats) return moveWithin(beats, by);
  return isAboutSteps(work.peek().view) && moveInHistory(by);
}

/** At a desk the keys turn no page, and in any view without a player they move the history. */
function moveAtDesk(by: number): void {
  if (takeBeat(by < 0) || isAsking.peek() || isExercising.peek() || isTextPage.peek() || isOutOfDate.peek()) return;
  const beats = ownBeats.peek();
  if (beats) moveWithin(beats, by);
  else void moveInHistory(by);
}

export function move(by: 1 | -1): void {
  if (isBlank.peek()) isBlank.value = false;
  else if (!isPresenting.peek() && !isEmbedded) moveAtDesk(by);
  else
    void inOrder(async () => {
      if (isBehind() || unanswered.peek() > 0) await untilBeatsAreKnown();
      const hasMoved = await press(by);
      if (!hasMoved && isEmbedded)
        parent.postMessage({ type: "lambda-diamond", reached: by > 0 ? "end" : "start" }, "*");
    });
}

/** To the first slide, or else to the first beat. */
export function moveHome(): void {
  void inOrder(async () => {
    const [now, beats] = [reading.peek(), ownBeats.peek()];
    if (now) await turnTo(now.lesson, 0);
    else if (beats) beats.go(0);
    else if (isAboutSteps(work.peek().view)) goTo(0);
  });
}
