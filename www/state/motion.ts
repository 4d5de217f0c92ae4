// The clock of motion. The work changes at once, and motion only shows how it came to be so.

import { batch, computed, effect, type Signal, signal } from "@preact/signals";
import { motionPace, type Pace, prefersStills } from "../platform/modes";
import { parentOf } from "./history";
import { revision, work } from "./store";

export const STEP_BEATS = 3;
const BEAT_MS: Record<Pace, number> = { instant: 0, fast: 130, normal: 400, slow: 1100, "beat by beat": 700 };
/** The share of a beat in which things move. The rest is the pause before the next. */
const MOVING = 0.8;
/** The last beat has the longest ways to go. A motion of one beat takes as long as a step. */
const LAST_BEAT_STRETCH = 1.8;

export interface Subject {
  /** Names what moves, whichever way it is played. */
  name: string;
  beats: number;
  isBackwards?: boolean;
  /** The user holds it at a time, and the clock stands still. */
  isScrubbed?: boolean;
  /** For a move of the history, the node that it leads to. */
  node?: number;
}

/** One playing of a subject. Each part of the page that has a film of it follows its time. */
export interface Cue extends Subject {
  /** In beats, from the earlier end. Undefined once it is over. */
  time: Signal<number | undefined>;
  /** How many beats it has played, and how many it may. */
  played: number;
  allowed: number;
  hasBegun: boolean;
  /** Stays on the screen until this one's films have come, because this one goes on from there. */
  previous: Cue | undefined;
}

export const currentCue = signal<Cue | undefined>(undefined);

/** A view that can be scrubbed asks again when this changes, since it then needs both ends. */
export const scrubbedName = computed(() => (currentCue.value?.isScrubbed ? currentCue.value.name : undefined));

let frame = 0;
let isPerforming = false;
let isKeyHeld = false;
for (const type of ["keydown", "keyup", "pointerdown"]) {
  addEventListener(type, (event) => (isKeyHeld = event instanceof KeyboardEvent && event.repeat), { capture: true });
}

export function finish(): void {
  cancelAnimationFrame(frame);
  batch(() => {
    for (let cue = currentCue.peek(); cue; cue = cue.previous) cue.time.value = undefined;
    currentCue.value = undefined;
  });
}

function timeOf({ played, beats, isBackwards }: Cue): number {
  const whole = Math.floor(played);
  const share = prefersStills.peek() ? Math.ceil(played - whole) : Math.min(1, (played - whole) / MOVING);
  return isBackwards ? beats - whole - share : whole + share;
}

function run(cue: Cue): void {
  let last = performance.now();
  function tick(): void {
    const now = performance.now();
    const isLastBeat = cue.isBackwards ? cue.played < 1 : cue.played >= cue.beats - 1;
    const stretch = cue.beats === 1 ? STEP_BEATS : isLastBeat ? LAST_BEAT_STRETCH : 1;
    const beatMs = BEAT_MS[motionPace.peek()] * stretch;
    cue.played = Math.min(cue.allowed, cue.played + Math.max(now - last, 1) / beatMs);
    last = now;
    cue.time.value = timeOf(cue);
    if (cue.time.peek() === (cue.isBackwards ? 0 : cue.beats)) finish();
    else if (cue.played < cue.allowed) frame = requestAnimationFrame(tick);
  }
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(tick);
}

/** Starts the clock, when the first film of a cue is ready. */
export function begin(cue: Cue): void {
  if (cue !== currentCue.peek() || cue.hasBegun) return;
  cue.hasBegun = true;
  if (!cue.isScrubbed) run(cue);
}

function announce(subject: Subject): void {
  const old = currentCue.peek();
  const isWanted = subject.isScrubbed || (motionPace.peek() !== "instant" && !isKeyHeld);
  const isTurning =
    isWanted && old?.hasBegun === true && old.name === subject.name && !old.isBackwards !== !subject.isBackwards;
  const previous = isTurning || (old?.isScrubbed && subject.isScrubbed) ? old : undefined;
  if (!previous) finish();
  cancelAnimationFrame(frame);
  if (!isWanted) return;
  const played = isTurning ? old.beats - old.played : 0;
  const allowed = motionPace.peek() === "beat by beat" ? Math.floor(played) + 1 : subject.beats;
  const cue: Cue = { ...subject, time: signal(0), played, allowed, hasBegun: false, previous };
  cue.time.value = timeOf(cue);
  currentCue.value = cue;
}

/** Makes a change, which the views then show in motion. */
export function perform(subject: Subject, change: () => void): void {
  isPerforming = true;
  try {
    batch(() => {
      change();
      announce(subject);
    });
  } finally {
    isPerforming = false;
  }
}

/** Holds a subject at a time. The change is made only if it is not the one that is held already. */
export function scrubTo(subject: Subject, time: number, change: () => void): void {
  const held = currentCue.peek();
  if (!held?.isScrubbed || held.name !== subject.name) perform({ ...subject, isScrubbed: true }, change);
  const cue = currentCue.peek();
  if (cue) cue.time.value = time;
}

/** Plays the next beat of a motion that waits for the clicker. Tells whether there was one. */
export function takeBeat(isBackwards: boolean): boolean {
  const cue = currentCue.peek();
  if (!cue?.hasBegun || !cue.isBackwards !== !isBackwards || cue.isScrubbed || cue.allowed >= cue.beats) return false;
  cue.played = cue.allowed++;
  run(cue);
  return true;
}

/** Lets the motion run to its end, and waits for that. One that has found no film is not waited for. */
export function untilStill(): Promise<void> {
  const cue = currentCue.peek();
  if (cue) cue.allowed = cue.beats;
  return new Promise((resolve) => {
    const look = (): unknown => (cue?.hasBegun && cue === currentCue.peek() ? requestAnimationFrame(look) : resolve());
    setTimeout(look, cue ? 250 : 60);
  });
}

// One move forwards or back is played. Any other change ends the motion.
let seen = { work: work.peek(), edition: revision.peek() };
effect(() => {
  const [before, { steps, current }] = [seen, work.value];
  seen = { work: work.value, edition: revision.value };
  if (isPerforming) return;
  const from = before.work.current;
  const isBackwards = from > 0 && steps === before.work.steps && parentOf(steps, from) === current;
  const isForwards = current > 0 && current !== from && parentOf(steps, current) === from;
  const node = isBackwards ? from : current;
  if (seen.edition !== before.edition || !(isForwards || isBackwards)) finish();
  else announce({ name: `move ${node}`, beats: STEP_BEATS, isBackwards, node });
});
