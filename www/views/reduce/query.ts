// Asks the engine about the current branch.

import { type Signal, signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Fold, Row, StepsView } from "../../../pkg/lambda_diamond.js";
import { MAX_ROWS } from "../../platform/limits";
import { announcement } from "../../platform/messages";
import { lineage } from "../../state/history";
import { type Query, useQuery } from "../../state/query";
import { ask, edition, moves, work } from "../../state/store";
import { paceOf, type Work } from "../../state/work";

/** So many characters of a new term are read out. */
const ANNOUNCED = 300;

/** The redex of the current term that is under the pointer, in the text or in the picture. */
export const lit: Signal<string | undefined> = signal(undefined);
/** While this is on, a click in the current term folds or unfolds. */
export const isFolding = signal(false);

export type Steps = Query<StepsView & { node: number; earlier: number }>;

function foldsOnBranch({ steps, current, selection }: Work): Fold[] {
  const nodes = selection.folds.length > 0 ? lineage(steps, current) : [];
  const folds = selection.folds.map(([node, path, isOpen]) => ({ after: nodes.indexOf(node), path, isOpen }));
  return folds.filter(({ after }) => after >= 0);
}

function announce({ rows, current, status }: StepsView): void {
  const rule = rows.at(-1)?.arrow.slice(1);
  const lead = rule === "*" ? "Steps to " : rule ? `${rule}-step to ` : "";
  announcement.value = `${lead}${current.text.slice(0, ANNOUNCED)}. ${status}`;
}

export function useSteps(maxRows = MAX_ROWS): Steps {
  const { current: node, settings } = work.value;
  const branch = moves.value;
  const manner = { pace: paceOf(settings), folds: foldsOnBranch(work.value), wantsFoldables: isFolding.value };
  const last = useRef<{ edition: number | undefined; moves: string; rows: Row[] }>(undefined);
  const steps = useQuery([branch, manner], async () => {
    // After one more step, only one row is new.
    const [asked, before] = [edition.peek(), last.current];
    const isNext =
      branch.length > 0 && before?.edition === asked && before?.moves === JSON.stringify(branch.slice(0, -1));
    const answer = await ask("steps", { moves: branch, ...manner, maxRows: isNext ? 1 : maxRows });
    const rows = [...(isNext ? before.rows : []), ...answer.rows].slice(-maxRows);
    last.current = { edition: asked, moves: JSON.stringify(branch), rows };
    return { ...answer, rows, node, earlier: branch.length - rows.length };
  });
  const view = steps.value;
  useLayoutEffect(() => view && announce(view), [view]);
  return steps;
}
