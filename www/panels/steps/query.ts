// Asks the engine about the current branch.

import { type Signal, signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Fold, Row, StepsView, TextFrame } from "../../../pkg/lambda_diamond.js";
import { MAX_ROWS } from "../../platform/limits";
import { announcement } from "../../platform/messages";
import { lineage, movesTo } from "../../state/history";
import type { Cue } from "../../state/motion";
import { type Query, useQuery } from "../../state/query";
import { ask, moves, revision, work } from "../../state/store";
import { paceOf, type Work } from "../../state/work";

/** So many characters of a new term are read out. */
const ANNOUNCED = 300;

/** The redex of the current term that is under the pointer, in the text or in the picture. */
export const lit: Signal<string | undefined> = signal(undefined);
/** While this is on, a click in the current term folds or unfolds. */
export const isFolding = signal(false);

export type Steps = Query<StepsView & { node: number; earlier: number; frames: TextFrame[] | undefined }>;

function foldsOnBranch({ steps, selection }: Work, end: number): Fold[] {
  const nodes = selection.folds.length > 0 ? lineage(steps, end) : [];
  const folds = selection.folds.map(([node, path, isOpen]) => ({ after: nodes.indexOf(node), path, isOpen }));
  return folds.filter(({ after }) => after >= 0);
}

function announce({ rows, current, status }: StepsView, moveCount: number): void {
  const rule = rows.at(-1)?.arrow.slice(1);
  const lead = rule === "*" ? "Steps to " : rule ? `${rule}-step to ` : "";
  // A step of Ω gives the same words again, and a screen reader only speaks of a change.
  const difference = moveCount % 2 === 0 ? "" : "\u00a0";
  announcement.value = `${lead}${current.text.slice(0, ANNOUNCED)}. ${status}${difference}`;
}

/** The moves to the end of the move that a cue plays, if it plays one. */
export function cuedMoves(cue: Cue | undefined): string[] | undefined {
  return cue?.node === undefined ? undefined : movesTo(work.peek().steps, cue.node);
}

function askForFilm(cue: Cue | undefined): Promise<TextFrame[]> | undefined {
  const [now, cued] = [work.peek(), cuedMoves(cue)];
  return (
    cued && ask("stepFilm", { moves: cued, pace: paceOf(now.settings), folds: foldsOnBranch(now, cue?.node ?? 0) })
  );
}

export function useSteps(maxRows = MAX_ROWS): Steps {
  const { current: node, settings } = work.value;
  const branch = moves.value;
  const manner = { pace: paceOf(settings), folds: foldsOnBranch(work.value, node), wantsFoldables: isFolding.value };
  const last = useRef<{ revision: number | undefined; moves: string; rows: Row[] }>(undefined);
  const steps = useQuery([branch, manner], async (cue) => {
    // After one more step, only one row is new.
    const [asked, before] = [revision.peek(), last.current];
    const isNext =
      branch.length > 0 && before?.revision === asked && before?.moves === JSON.stringify(branch.slice(0, -1));
    const [answer, frames] = await Promise.all([
      ask("steps", { moves: branch, ...manner, maxRows: isNext ? 1 : maxRows }),
      askForFilm(cue),
    ]);
    const rows = [...(isNext ? before.rows : []), ...answer.rows].slice(-maxRows);
    last.current = { revision: asked, moves: JSON.stringify(branch), rows };
    return { ...answer, rows, frames, node, earlier: branch.length - rows.length };
  });
  const view = steps.value;
  useLayoutEffect(() => view && announce(view, view.earlier + view.rows.length), [view]);
  return steps;
}
