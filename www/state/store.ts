// The work in this tab, and the ways to change it.

import { batch, computed, signal } from "@preact/signals";
import type { Outline } from "../../pkg/lambda_diamond.js";
import * as engine from "../engine/client";
import { MAX_STEPS } from "./format";
import { branchEnds, childOf, graft, lineage, movesTo, parentOf } from "./history";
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

/** Histories of terms that were in the editor before, so that undoing an edit brings the steps back. */
const pastHistories = new Map<string, Pick<Work, "steps" | "current">>();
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

export function clearHistory(): void {
  furthest = 0;
  update({ steps: [], current: 0, selection: { ...work.peek().selection, ...NO_HISTORY_SELECTION } });
}

const open = (text: string, { term, settings }: Work): Promise<Outline> => engine.open({ text, term, settings });

function adopt(opened: Outline): void {
  const before = fingerprint.peek();
  edition.value = opened.fingerprint === undefined ? undefined : ++editions;
  if (opened.fingerprint === undefined || opened.fingerprint === before) return;
  const { steps, current } = work.peek();
  if (before !== undefined && steps.length > 0) pastHistories.set(before, { steps, current });
  for (const oldest of [...pastHistories.keys()].slice(0, -MAX_PAST_HISTORIES)) pastHistories.delete(oldest);
  clearHistory();
  update(pastHistories.get(opened.fingerprint) ?? {});
  pastHistories.delete(opened.fingerprint);
  fingerprint.value = opened.fingerprint;
}

/** Reads the editor's text. If it has a mistake, the last good document and its history stay. */
async function reread(isCalculusNew: boolean): Promise<void> {
  const [text, before] = [editorText.peek(), work.peek()];
  if (
    !isCalculusNew &&
    text === outline.peek()?.text &&
    (before.draft === null || outline.peek()?.fingerprint === undefined)
  )
    return;
  const read = await open(text, before);
  const isGood = read.fingerprint !== undefined;
  const opened = isGood ? read : isCalculusNew ? await open(before.document, before) : undefined;
  batch(() => {
    outline.value = { ...read, text };
    if (isGood) update({ document: text, draft: editorText.peek() === text ? null : editorText.peek() });
    if (opened) adopt(opened);
  });
}

let typing: ReturnType<typeof setTimeout> | undefined;

export function edit(text: string): void {
  update({ draft: text });
  clearTimeout(typing);
  // A short text is read at once. A long one waits for a pause.
  typing = setTimeout(() => inTurn(() => reread(false)), Math.min(400, text.length / 50));
}

export function chooseTerm(term: number | null): void {
  update({ term });
  void inTurn(() => reread(true));
}

export function configure(change: Partial<Settings>): void {
  update({ settings: { ...work.peek().settings, ...change } });
  const touches = (...keys: (keyof Settings)[]): boolean => keys.some((key) => key in change);
  if (touches("passing", "names", "eta", "prelude")) {
    void inTurn(() => reread(true));
  } else if (touches("deBruijn", "fold", "unfolded")) {
    void inTurn(async () => {
      await engine.prefer(work.peek().settings);
      edition.value &&= ++editions;
    });
  }
}

/** Replays every branch, and keeps the steps that can be made. */
async function withValidSteps(loaded: Work): Promise<Work> {
  const branches = branchEnds(loaded.steps).map((end) => movesTo(loaded.steps, end));
  const valid: string[][] = [];
  for (const branch of branches) {
    valid.push(branch.slice(0, await engine.ask("validMoves", branch).catch(() => 0)));
  }
  const cut = valid.find((branch, at) => branch.length !== branches[at]?.length);
  if (!cut) return loaded;
  complain(`Step ${cut.length + 1} of a saved branch is not a valid step, so that branch ends before it.`);
  const steps = valid.reduce((tree, branch) => graft(tree, 0, branch).steps, newWork("").steps);
  const current = graft(steps, 0, cut).node;
  return { ...loaded, steps, current, selection: { ...loaded.selection, ...NO_HISTORY_SELECTION } };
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
    work.value = loaded;
    outline.value = { ...opened, text: loaded.document };
    fingerprint.value = opened.fingerprint;
    edition.value = isGood ? ++editions : undefined;
  });
  await reread(false);
}
