// The work in this tab, and the ways to change it.

import { batch, computed, signal } from "@preact/signals";
import type { Outline } from "../../pkg/lambda_diamond.js";
import * as engine from "../engine/client";
import { MAX_STEPS } from "./format";
import { branchEnds, childOf, graft, type History, lineage, merged, movesTo, NO_HISTORY, parentOf } from "./history";
import { complain } from "./messages";
import { NO_CHOICES, NO_HISTORY_SELECTION, newWork, type Selection, type Settings, type Work } from "./work";

export const work = signal<Work>(newWork(""));
/** Of the text in the editor. */
export const outline = signal<(Outline & { text: string }) | undefined>(undefined);
/** Changes whenever the engine would answer differently. Undefined while it has no term to answer about. */
export const edition = signal<number | undefined>(undefined);
/** Changes only with the term or the calculus. */
export const fingerprint = signal<string | undefined>(undefined);

export const editorText = computed(() => work.value.draft ?? work.value.document);
export const moves = computed(() => movesTo(work.value.steps, work.value.current));

/** The work as it was when its history, or a part of it, last had to go. */
export const setAside = signal<Work | undefined>(undefined);

/** What the history's steps were made in. The work runs ahead of it while the engine reads a change. */
type Basis = Pick<Work, "document" | "term" | "settings">;
let basis: Basis | undefined;

/** Histories of terms that were in the editor before, so that undoing an edit brings the steps back. */
const pastHistories = new Map<string, History>();
const MAX_PAST_HISTORIES = 50;
/** Where going forward leads after going back. */
let furthest = 0;
let editions = 0;
let queue: Promise<unknown> = Promise.resolve();

/** Changes that wait for the engine happen in the order in which they were asked for. */
export function inTurn(job: () => Promise<unknown>): Promise<unknown> {
  queue = queue.then(job).catch(complain);
  return queue;
}

export function update(change: Partial<Work>): void {
  work.value = { ...work.peek(), ...change };
}

export function select(change: Partial<Selection>): void {
  update({ selection: { ...work.peek().selection, ...change } });
}

/** Makes the end of some moves from a node current. `kept` is what the view still wants of its choices. */
export function goTo(from: number, further: string[] = [], kept: Partial<Selection> = {}): void {
  const { steps, node } = graft(work.peek().steps, from, further);
  if (steps.length > MAX_STEPS) {
    complain("The history holds up to 10,000 steps. Run makes one step of many; “Clear” starts again.");
    return;
  }
  if (!lineage(steps, furthest).includes(node)) furthest = node;
  update({ steps, current: node, selection: { ...work.peek().selection, ...NO_CHOICES, ...kept } });
}

export const goBack = (): void => goTo(parentOf(work.peek().steps, work.peek().current));
export const nextNode = (): number | undefined => childOf(work.value.steps, work.value.current, furthest);

function replaceHistory(history: History): void {
  furthest = history.current;
  update({ ...history, selection: { ...work.peek().selection, ...NO_HISTORY_SELECTION } });
}

function setHistoryAside(): void {
  if (work.peek().steps.length > 0) setAside.value = { ...work.peek(), ...basis, draft: null };
}

export function clearHistory(): void {
  setHistoryAside();
  replaceHistory(NO_HISTORY);
}

const open = (text: string, { term, settings }: Work): Promise<Outline> => engine.open({ text, term, settings });

/** Replays every branch in the open document, and keeps the steps that can be made. */
async function validPart({ steps, current }: History): Promise<History & { cut: string[] | undefined }> {
  const valid = async (end: number): Promise<{ moves: string[]; isCut: boolean }> => {
    const moves = movesTo(steps, end);
    const count = await engine.ask("validMoves", moves).catch(() => 0);
    return { moves: moves.slice(0, count), isCut: count < moves.length };
  };
  const branches = await Promise.all(branchEnds(steps).map(valid));
  const cut = branches.find(({ isCut }) => isCut)?.moves;
  if (!cut) return { steps, current, cut };
  const tree = branches.reduce((grown, { moves }) => graft(grown, 0, moves).steps, NO_HISTORY.steps);
  return { steps: tree, current: graft(tree, 0, (await valid(current)).moves).node, cut };
}

/** `carried` is what remains of the history under new rules. */
function adopt(opened: Outline, read: Basis, carried: History): void {
  const before = fingerprint.peek();
  edition.value = opened.fingerprint === undefined ? undefined : ++editions;
  if (opened.fingerprint === undefined) return;
  if (opened.fingerprint !== before) {
    const { steps, current } = work.peek();
    if (carried.steps.length < steps.length) setHistoryAside();
    if (before !== undefined && steps.length > 0) pastHistories.set(before, { steps, current });
    for (const oldest of [...pastHistories.keys()].slice(0, -MAX_PAST_HISTORIES)) pastHistories.delete(oldest);
    const both = merged(pastHistories.get(opened.fingerprint) ?? NO_HISTORY, carried);
    replaceHistory(both.steps.length > MAX_STEPS ? carried : both);
    pastHistories.delete(opened.fingerprint);
    fingerprint.value = opened.fingerprint;
  }
  basis = read;
}

/** Reads the editor's text. If it has a mistake, the last good document and its history stay. */
async function reread(changed: "text" | "reading" | "rules"): Promise<void> {
  const [text, before] = [editorText.peek(), work.peek()];
  const isRead = text === outline.peek()?.text && (before.draft === null || outline.peek()?.fingerprint === undefined);
  if (changed === "text" && isRead) return;
  const read = await open(text, before);
  const isGood = read.fingerprint !== undefined;
  const opened = isGood ? read : changed === "text" ? undefined : await open(before.document, before);
  const carried = changed === "rules" && opened?.fingerprint !== undefined ? await validPart(work.peek()) : NO_HISTORY;
  const { term, settings, document } = before;
  batch(() => {
    outline.value = { ...read, text };
    if (opened) adopt(opened, { document: isGood ? text : document, term, settings }, carried);
    if (isGood) update({ document: text, draft: editorText.peek() === text ? null : editorText.peek() });
  });
}

let typing: ReturnType<typeof setTimeout> | undefined;

export function edit(text: string): void {
  update({ draft: text });
  clearTimeout(typing);
  // A short text is read at once. A long one waits for a pause.
  typing = setTimeout(() => inTurn(() => reread("text")), Math.min(400, text.length / 50));
}

export function chooseTerm(term: number | null): void {
  update({ term });
  void inTurn(() => reread("reading"));
}

export function configure(change: Partial<Settings>): void {
  update({ settings: { ...work.peek().settings, ...change } });
  const touches = (...keys: (keyof Settings)[]): boolean => keys.some((key) => key in change);
  if (touches("passing", "names", "eta", "prelude")) {
    void inTurn(() => reread(touches("passing", "eta") ? "rules" : "reading"));
  } else if (touches("deBruijn", "fold", "unfolded")) {
    void inTurn(async () => {
      await engine.prefer(work.peek().settings);
      edition.value &&= ++editions;
    });
  }
}

async function withValidSteps(loaded: Work): Promise<Work> {
  const { cut, ...history } = await validPart(loaded);
  if (!cut) return loaded;
  complain(`Step ${cut.length + 1} of a saved branch is not a valid step, so that branch ends before it.`);
  return { ...loaded, ...history, selection: { ...loaded.selection, ...NO_HISTORY_SELECTION } };
}

/** Replaces the work. Call it in turn. */
export async function load(given: Work): Promise<void> {
  // The editor counts any line end as one character, and the engine must count the same.
  const tidy = (text: string): string => text.replace(/\r\n?/g, "\n");
  let loaded = { ...given, document: tidy(given.document), draft: given.draft === null ? null : tidy(given.draft) };
  edition.value = undefined;
  const opened = await open(loaded.document, loaded);
  const isGood = opened.fingerprint !== undefined;
  if (isGood) loaded = await withValidSteps(loaded);
  batch(() => {
    furthest = loaded.current;
    basis = { document: loaded.document, term: loaded.term, settings: loaded.settings };
    work.value = loaded;
    outline.value = { ...opened, text: loaded.document };
    fingerprint.value = opened.fingerprint;
    edition.value = isGood ? ++editions : undefined;
  });
  await reread("text");
}
