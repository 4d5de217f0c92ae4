// The work in this tab, and the moves within its history.

import { batch, computed, signal } from "@preact/signals";
import type { AnswerTo, Question, RemoteSession, RequestOf } from "../engine/session";
import { endSlicedJobs } from "../engine/slices";
import { MAX_STEPS } from "../platform/limits";
import { complain, counted, Stopped } from "../platform/messages";
import { childOf, graft, type History, lineage, movesTo, NO_HISTORY, parentOf } from "./history";
import { forNewHistory, forNewTerm, forNewView, type Selection } from "./selection";
import { newWork, textOf, type Work } from "./work";

/** Its steps always belong to its document and settings: a change to those is stored only with the engine's verdict. */
export const work = signal<Work>(newWork(""));
/** The work's document in the engine. Undefined while there is no term to answer about. */
export const session = signal<RemoteSession | undefined>(undefined);
/** Changes whenever the engine would answer differently. Undefined with the session. */
export const revision = signal<number | undefined>(undefined);
/** The work as it was when its history, or a part of it, last had to go. */
export const setAside = signal<Work | undefined>(undefined);

export const editorText = computed(() => textOf(work.value));
export const moves = computed(() => movesTo(work.value.steps, work.value.current));

/** Where going forward leads after going back. */
let furthest = 0;
let revisions = 0;
let histories = 0;
let waiting = 0;
let queue: Promise<unknown> = Promise.resolve();

/** Changes that wait for the engine happen in the order in which they were asked for. */
export function inTurn(job: () => Promise<unknown>): Promise<unknown> {
  waiting++;
  queue = queue
    .then(job)
    .catch(complain)
    .finally(() => waiting--);
  return queue;
}

export const isBehind = (): boolean => waiting > 0;

export function engine(): RemoteSession {
  const open = session.peek();
  if (!open) throw new Stopped();
  return open;
}

export async function ask<Q extends Question>(question: Q, request: RequestOf<Q>): Promise<AnswerTo<Q>> {
  return engine().ask(question, request);
}

export function newRevision(): void {
  revision.value = session.peek() && ++revisions;
}

export function update(change: Partial<Work>): void {
  work.value = { ...work.peek(), ...change };
}

export function select(change: Partial<Selection>): void {
  update({ selection: { ...work.peek().selection, ...change } });
}

export function showView(view: string): void {
  if (view !== work.peek().view) update({ view, selection: forNewView(work.peek().selection) });
}

/** Adds moves after a node, and gives their end. A click in a view that is out of date may name a node that is gone. */
export function addMoves(from: number, further: string[]): number | undefined {
  if (from > work.peek().steps.length) return undefined;
  const { steps, node } = graft(work.peek().steps, from, further);
  if (steps.length > MAX_STEPS) {
    complain(
      `The history holds up to ${counted(MAX_STEPS, "step")}. Run makes one step of many; “Clear” starts again.`,
    );
    return undefined;
  }
  update({ steps });
  return node;
}

/** Makes the end of some moves from a node current. `kept` is what the view still wants of its choices. */
export function goTo(from: number, further: string[] = [], kept: Partial<Selection> = {}): void {
  batch(() => {
    const node = addMoves(from, further);
    if (node === undefined) return;
    if (!lineage(work.peek().steps, furthest).includes(node)) furthest = node;
    update({ current: node, selection: { ...forNewTerm(work.peek().selection), ...kept } });
  });
}

export const goBack = (): void => goTo(parentOf(work.peek().steps, work.peek().current));
export const nextNode = (): number | undefined => childOf(work.value.steps, work.value.current, furthest);

/** Gives a test of whether the numbers of the history's nodes still mean what they mean now. */
export function watchHistory(): () => boolean {
  const watched = histories;
  return () => histories === watched;
}

export function replaceWork(next: Work): void {
  histories++;
  furthest = next.current;
  work.value = next;
}

export function replaceHistory(history: History): void {
  const now = work.peek();
  replaceWork({ ...now, ...history, selection: forNewHistory(now.selection) });
}

export function setHistoryAside(): void {
  if (work.peek().steps.length > 0) setAside.value = { ...work.peek(), draft: null };
}

export function clearHistory(): void {
  endSlicedJobs();
  setHistoryAside();
  replaceHistory(NO_HISTORY);
}
