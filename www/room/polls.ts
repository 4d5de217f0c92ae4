// What has been put to the room, and what it has answered. All of it outlasts a reload.

import { computed, signal } from "@preact/signals";
import type { LessonPage, Problem } from "../../pkg/lambda_diamond.js";
import { identityOf } from "../lessons/records";
import { plainWorkOf, workOf } from "../lessons/setup";
import { isAsking, openPage, pointsToCome, reading } from "../lessons/state";
import { isPresenting } from "../platform/presenting";
import { recall, remember } from "../platform/storage";
import { fingerprint } from "../state/reading";
import { moves, work } from "../state/store";
import type { Basis } from "../state/work";
import { randomName } from "./protocol";

export type TermActivity = NonNullable<LessonPage["activity"]>;

export const OFFERS: [TermActivity, string][] = [
  ["redex", "Vote on a redex"],
  ["step", "Type a step"],
  ["cdev", "Type the complete development"],
  ["counterexample", "Refute the claim"],
  ["paths", "Everyone reduces"],
  ["game", "Play Church–Rosser"],
];

/** What a poll is about. */
export interface Subject {
  key: string;
  kind: TermActivity | "choice" | "exercise";
  title: string;
  basis: Basis;
  /** They lead to its term. */
  moves: string[];
  page?: LessonPage | undefined;
  problem?: Problem | undefined;
}

/** Each phone's answer. */
export type Round = Record<string, string>;

export interface Poll {
  /** Phones know its questions by this, so it tells nothing. */
  name: string;
  title: string;
  beat: number;
  isOver: boolean;
  /** By the beat at which they were given. */
  rounds: Record<number, Round>;
  /** The show of hands for each choice. */
  hands: number[];
  /** What the projector has shown, for the file of counts. */
  counts: [answer: string, count: number][];
}

interface Stored {
  code: string | null;
  polls: Record<string, Poll>;
  own: Subject | undefined;
}

const stored: Partial<Stored> = JSON.parse(recall("sessionStorage", "room") ?? "{}");

/** Of the room that is open. */
export const code = signal(stored.code ?? null);
export const polls = signal(stored.polls ?? {});
/** What the lecturer has put to the room by hand. */
export const ownSubject = signal(stored.own);

export function keepPolls(): void {
  const now: Stored = { code: code.peek(), polls: polls.peek(), own: ownSubject.peek() };
  remember("sessionStorage", "room", JSON.stringify(now));
}

const basisOf = ({ document, term, settings }: Basis): Basis => ({ document, term, settings });

export const slideSubject = computed((): Subject | undefined => {
  const [now, page] = [reading.value, openPage.value];
  const isOnPaper = document.documentElement.classList.contains("on-paper");
  if (!now || !page || !isPresenting.value || isOnPaper) return undefined;
  const kind = page.choices.length > 0 ? "choice" : page.problem ? "exercise" : page.activity;
  const basis = basisOf(page.problem ? plainWorkOf(page) : workOf(page).work);
  const key = JSON.stringify([identityOf(now.lesson), now.at, page.title, kind]);
  return kind && { key, kind, title: page.title, basis, moves: [], page, problem: page.problem };
});

export function askRoom(kind: TermActivity): void {
  const [basis, branch] = [basisOf(work.peek()), moves.peek()];
  const key = JSON.stringify([kind, fingerprint.peek(), branch, kind === "counterexample" && basis.document]);
  ownSubject.value = { key, kind, title: openPage.peek()?.title ?? "A term from the floor", basis, moves: branch };
  change(ownSubject.value, { isOver: false });
}

const BLANK: Poll = { name: "", title: "", beat: 0, isOver: false, rounds: {}, hands: [], counts: [] };

export const pollOn = ({ key }: Subject): Poll => polls.value[key] ?? BLANK;

export function change({ key, title }: Subject, to: Partial<Poll>): void {
  polls.value = {
    ...polls.peek(),
    [key]: { ...(polls.peek()[key] ?? { ...BLANK, name: randomName(), title }), ...to },
  };
}

export const hasAnswers = ({ rounds }: Poll): boolean =>
  Object.values(rounds).some((round) => Object.keys(round).length > 0);

/** Without a room, a slide goes by as it always has. */
export const isPutToRoom = (subject: Subject): boolean => code.value !== null || hasAnswers(pollOn(subject));

/** The subject whose beats Next and Back go through now. */
export const activeSubject = computed((): Subject | undefined => {
  if (ownSubject.value) return ownSubject.value;
  const subject = slideSubject.value;
  const isAnswered = subject?.page?.prediction !== undefined && !isAsking.value;
  return subject && isPutToRoom(subject) && !pollOn(subject).isOver && !isAnswered && pointsToCome.value === 0
    ? subject
    : undefined;
});

/** Whether a poll has the place of the view. A choice is voted on where it stands. */
export const coversView = computed(() => (activeSubject.value?.kind ?? "choice") !== "choice");

export function questionId(subject: Subject): string {
  const { name, beat } = pollOn(subject);
  return `${name} ${beat}`;
}

export function takeAnswers(to: string, answers: [phone: string, answer: string][]): void {
  const [name, beat] = to.split(" ");
  const [key, poll] = Object.entries(polls.peek()).find(([, it]) => it.name === name) ?? [];
  if (key === undefined || !poll) return;
  const round = { ...poll.rounds[Number(beat)], ...Object.fromEntries(answers) };
  polls.value = { ...polls.peek(), [key]: { ...poll, rounds: { ...poll.rounds, [Number(beat)]: round } } };
}

/** A phone can send anything. What is no list of positions counts as none. */
export function positionsIn(answer: string, list?: number): number[] {
  try {
    const positions: unknown = list === undefined ? JSON.parse(answer) : JSON.parse(answer)[list];
    return Array.isArray(positions) && positions.every((it) => Number.isInteger(it) && it >= 0) ? positions : [];
  } catch {
    return [];
  }
}

/** How many have picked each of the options of one list. */
export function votesIn(round: Round | undefined, options: number, list = 0): number[] {
  const votes = Array.from({ length: options }, () => 0);
  for (const answer of Object.values(round ?? {})) {
    const [nth = options] = positionsIn(answer, list);
    if (nth < options) votes[nth] = (votes[nth] ?? 0) + 1;
  }
  return votes;
}

export const sum = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);
