// Changes to the document and its settings. The engine reads each, and only then does the work take it on.

import { batch, computed, signal } from "@preact/signals";
import type { Edition, Face, Outline, Span } from "../../pkg/lambda_diamond.js";
import { RemoteSession } from "../engine/session";
import { face } from "../platform/face";
import { MAX_PAST_HISTORIES, MAX_STEPS } from "../platform/limits";
import { complain, describe, inform, Stopped } from "../platform/messages";
import { remember } from "../platform/storage";
import { branchEnds, type History, lineage, merged, movesTo, NO_HISTORY, without } from "./history";
import { choicesInTerm } from "./selection";
import {
  editorText,
  inTurn,
  moves,
  newRevision,
  replaceHistory,
  replaceWork,
  select,
  session,
  setHistoryAside,
  update,
  watchHistory,
  work,
} from "./store";
import { type Basis, CURRENT_EDITION, preferencesOf, type Settings, sourceOf, type Work } from "./work";

/** Of the text in the editor. */
export const outline = signal<(Outline & { text: string }) | undefined>(undefined);
/** The editor has a mistake or no term, so the view still shows the text before it. */
export const isOutOfDate = computed(
  () => session.value !== undefined && outline.value !== undefined && outline.value.fingerprint === undefined,
);
/** The wrong steps of a text, while the Check view has judged it. */
export const faults = signal<{ text: string; marks: { span: Span; message: string }[] } | undefined>(undefined);
/** Why the engine has not read the work that was opened. */
export const loadingFailure = signal<string | undefined>(undefined);
/** Changes only with the term or the calculus. */
export const fingerprint = signal<string | undefined>(undefined);

/** An earlier one only if the document would mean something else today. */
export const readerEdition = signal<Edition>(CURRENT_EDITION);

interface Read {
  basis: Basis;
  outline: Outline & { text: string };
  /** Absent if the document has a mistake or no term. */
  session: RemoteSession | undefined;
}

/** Histories of terms that were in the editor before, so that undoing an edit brings the steps back. */
const pastHistories = new Map<string, History>();
const LONGEST_TYPING_PAUSE_MS = 400;
const CHARACTERS_PER_MS = 50;
const SET_ASIDE = "Some of your steps cannot be taken under these rules. They come back with the old rules.";

async function read({ document, term, settings }: Basis): Promise<Read> {
  const opened = new RemoteSession(sourceOf({ document, term, settings }));
  const found = await opened.outline();
  const isGood = found.fingerprint !== undefined;
  if (!isGood) opened.close();
  return {
    basis: { document, term, settings },
    outline: { ...found, text: document },
    session: isGood ? opened : undefined,
  };
}

function switchSession(next: Read | undefined): void {
  session.peek()?.close();
  session.value = next?.session;
  fingerprint.value = next?.outline.fingerprint;
  readerEdition.value = next?.outline.edition ?? CURRENT_EDITION;
  newRevision();
}

/** The first invalid node of each branch. It fails if the engine is stopped or cannot tell: that is no verdict. */
async function invalidNodes(judge: RemoteSession): Promise<number[]> {
  const { steps } = work.peek();
  const invalid: number[] = [];
  for (const end of branchEnds(steps)) {
    const validCount = await judge.ask("validMoves", movesTo(steps, end));
    invalid.push(...lineage(steps, end).slice(validCount + 1, validCount + 2));
  }
  // The user may have gone on meanwhile.
  return work.peek().steps === steps ? invalid : invalidNodes(judge);
}

/** Puts the history away, and takes up `carried` with any history that the new term has had before. */
function changeTerm(to: string | undefined, carried: History): void {
  const [from, { steps, current }] = [fingerprint.peek(), work.peek()];
  if (from !== undefined && steps.length > 0) pastHistories.set(from, { steps, current });
  for (const oldest of [...pastHistories.keys()].slice(0, -MAX_PAST_HISTORIES)) pastHistories.delete(oldest);
  const both = merged(pastHistories.get(to ?? "") ?? NO_HISTORY, carried);
  pastHistories.delete(to ?? "");
  replaceHistory(both.steps.length > MAX_STEPS ? carried : both);
}

/** `shown` is the outline of the editor's text, which is not the new document if it has a mistake. */
function adopt(next: Read, shown: Read["outline"], carried: History): void {
  const typed = editorText.peek();
  const isSameTerm = next.session !== undefined && next.outline.fingerprint === fingerprint.peek();
  // The history is set aside outside the batch, with the basis that it belongs to.
  if (!isSameTerm && carried.steps.length < work.peek().steps.length) setHistoryAside();
  batch(() => {
    if (!isSameTerm) changeTerm(next.outline.fingerprint, carried);
    update({ ...next.basis, draft: typed === next.basis.document ? null : typed });
    outline.value = shown;
    switchSession(next);
  });
}

/** A branch that turns out to be invalid ends before its first bad step, and the work as it was is set aside. */
async function verify(judge: RemoteSession): Promise<void> {
  const isSameHistory = watchHistory();
  const invalid = await invalidNodes(judge);
  if (invalid[0] === undefined || !isSameHistory()) return;
  const place = lineage(work.peek().steps, invalid[0]).length - 1;
  complain(`Step ${place} of a saved branch is not a valid step, so that branch ends before it.`);
  setHistoryAside();
  replaceHistory(without(work.peek(), invalid));
}

async function readLoaded(): Promise<void> {
  loadingFailure.value = undefined;
  const loaded = await read(work.peek()).catch((error: unknown) => {
    loadingFailure.value = describe(error);
    // The failure is shown in place of the view, so it needs no message too.
    throw new Stopped();
  });
  batch(() => {
    outline.value = loaded.outline;
    switchSession(loaded);
  });
  // A long history must hold up neither typing nor opening something else.
  if (loaded.session) verify(loaded.session).catch(complain);
}

/** Reads what the engine has not read yet. If the editor's text has a mistake, the document and its history stay. */
export async function catchUp(): Promise<void> {
  if (!outline.peek()) await readLoaded();
  const text = editorText.peek();
  const isRead = text === outline.peek()?.text;
  if (isRead && text === work.peek().document && work.peek().draft !== null) update({ draft: null });
  if (isRead) return;
  // An older text that means the same today is edited in today's notation.
  const settings = { ...work.peek().settings, edition: readerEdition.peek() };
  const typed = await read({ ...work.peek(), settings, document: text });
  if (typed.session) adopt(typed, typed.outline, NO_HISTORY);
  else outline.value = typed.outline;
}

/** Under new rules, the steps that are still valid are carried over. If that is stopped, nothing changes. */
async function rereadWith(change: Partial<Basis>, carriesSteps: boolean): Promise<void> {
  await catchUp();
  const basis = { ...work.peek(), ...change };
  const typed = await read({ ...basis, document: editorText.peek() });
  const next = typed.session ? typed : await read(basis);
  try {
    const invalid = carriesSteps && next.session ? await invalidNodes(next.session) : undefined;
    const [before, way] = [work.peek(), JSON.stringify(moves.peek())];
    adopt(next, typed.outline, invalid ? without(before, invalid) : NO_HISTORY);
    if (invalid && JSON.stringify(moves.peek()) === way) select(choicesInTerm(before.selection));
    if (invalid?.length) inform(SET_ASIDE);
  } catch (error) {
    next.session?.close();
    throw error;
  }
}

let typing: ReturnType<typeof setTimeout> | undefined;

export function edit(text: string): void {
  update({ draft: text });
  clearTimeout(typing);
  // A short text is read at once. A long one waits for a pause.
  typing = setTimeout(() => inTurn(catchUp), Math.min(LONGEST_TYPING_PAUSE_MS, text.length / CHARACTERS_PER_MS));
}

export function chooseTerm(term: number | null): void {
  void inTurn(() => rereadWith({ term }, false));
}

/** Tells the engine how terms are to look now. */
async function showAfresh(): Promise<void> {
  await session.peek()?.prefer(preferencesOf(work.peek().settings));
  newRevision();
}

export function configure(change: Partial<Settings>): void {
  const touches = (...keys: (keyof Settings)[]): boolean => keys.some((key) => key in change);
  void inTurn(async () => {
    const settings = { ...work.peek().settings, ...change };
    if (touches("passing", "eta", "names", "prelude", "edition", "notation"))
      return rereadWith({ settings }, touches("passing", "eta", "notation"));
    update({ settings });
    if (touches("deBruijn", "brackets", "fold", "unfolded")) await showAfresh();
  });
}

export function chooseFace(choice: Face): void {
  face.value = choice;
  remember("localStorage", "face", choice);
  void inTurn(showAfresh);
}

/** Replaces the work, whose text shows at once. Call it in turn, and then `catchUp`. */
export function load(given: Work): void {
  // The editor counts any line end as one character, and the engine must count the same.
  const tidy = (text: string): string => text.replace(/\r\n?/g, "\n");
  batch(() => {
    replaceWork({ ...given, document: tidy(given.document), draft: given.draft === null ? null : tidy(given.draft) });
    outline.value = undefined;
    switchSession(undefined);
  });
}
