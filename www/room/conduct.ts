// Next and Back, while something is put to the room.

import { batch, computed, effect, signal } from "@preact/signals";
import { pictureRoom } from "../canvas/room";
import { openPage, predicted } from "../lessons/state";
import { describe } from "../platform/messages";
import { unanswered } from "../state/query";
import {
  activeSubject,
  change,
  isPutToRoom,
  ownSubject,
  pollOn,
  polls,
  questionId,
  type Subject,
  slideSubject,
} from "./polls";
import type { Screen } from "./protocol";
import type { Activity, Stage } from "./stage";

/** The beat at hand, once the engine has made it. */
export const stage = signal<(Stage & { id: string; failure?: string }) | undefined>(undefined);

const activeId = computed(() => activeSubject.value && questionId(activeSubject.value));

/** What the phones are to show. Nothing while a beat is being made. */
export const phoneScreen = computed((): Screen | undefined => {
  const [id, now, title] = [activeId.value, stage.value, activeSubject.value?.title ?? openPage.value?.title];
  if (id !== undefined && now?.id !== id) return undefined;
  return { ...(title && { title }), ...(id !== undefined && now?.question && { id, question: now.question }) };
});

export function conductPolls(activities: Record<Subject["kind"], Activity>): void {
  let made = 0;
  async function make(subject: Subject): Promise<void> {
    const [own, id, poll] = [++made, questionId(subject), pollOn(subject)];
    unanswered.value = unanswered.peek() + 1;
    const next = await activities[subject.kind](subject, poll, pictureRoom.peek()).catch((error: unknown) => ({
      failure: describe(error),
      isLast: true,
      next: "On with the talk",
    }));
    batch(() => {
      if (own === made) stage.value = { ...next, id };
      if (own === made && "counts" in next && next.counts) change(subject, { counts: next.counts });
      unanswered.value = unanswered.peek() - 1;
    });
  }
  effect(() => {
    const [subject] = [activeSubject.value, activeId.value, pictureRoom.value];
    // A poll gets its name when it is first asked.
    if (subject && !polls.peek()[subject.key]) change(subject, {});
    else if (subject) queueMicrotask(() => void make(subject));
  });
}

/** Its question has been answered, so the slide goes on with its answer. */
export function endPoll(subject: Subject): void {
  batch(() => {
    change(subject, { isOver: true });
    ownSubject.value = undefined;
    if (subject.page?.prediction) predicted.value = "";
  });
}

/** Tells whether a poll has taken the press. */
export function moveInPoll(by: number): boolean {
  const [subject, now] = [activeSubject.peek(), stage.peek()];
  if (!subject) return false;
  const { beat } = pollOn(subject);
  if (by > 0 && now?.isLast) {
    endPoll(subject);
    now.finish?.();
  } else if (beat + by >= 0) change(subject, { beat: beat + by });
  else if (ownSubject.peek()) ownSubject.value = undefined;
  else return false;
  return true;
}

/** Going back to a question shows its results again. */
export function reopenPoll(): boolean {
  const subject = slideSubject.peek();
  const canReopen = subject !== undefined && isPutToRoom(subject) && pollOn(subject).isOver;
  if (canReopen) change(subject, { isOver: false });
  return canReopen;
}
