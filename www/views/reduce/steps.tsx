// The current branch of the history, and its last term to click in.

import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Foldable } from "../../../pkg/lambda_diamond.js";
import { Button, Problem } from "../../parts/controls";
import { Term } from "../../parts/term";
import { counted } from "../../platform/messages";
import { lineage } from "../../state/history";
import { goTo, select, work } from "../../state/store";
import { Rows } from "../rows";
import { Controls, Outcome, Unfolding } from "./controls";
import { OpenedRun } from "./opened-run";
import { isFolding, lit, type Steps } from "./query";
import { useScrollToPresent } from "./scrolling";
import { Status } from "./status";

interface StepListProps {
  steps: Steps;
  dimmed?: string[] | undefined;
  marksLeft?: boolean;
}

export function StepList({ steps, dimmed, marksLeft }: StepListProps): VNode {
  const { value: view, error } = steps;
  const { openedRun } = work.value.selection;
  const scrolling = useScrollToPresent(view);
  const isFresh = useRef(false);
  isFresh.current = steps.isFresh;
  const rows = useMemo(() => {
    if (!view) return undefined;
    const nodes = lineage(work.peek().steps, view.node);
    const onFold = ({ path, isFolded }: Foldable): void => {
      if (isFresh.current) select({ folds: [...work.peek().selection.folds, [view.node, path, isFolded]] });
    };
    const current = (
      <Term
        term={view.current}
        label="Current term"
        plain={view.plain ?? null}
        numbers="position"
        lit={lit}
        dimmed={dimmed}
        left={marksLeft ? view.left : undefined}
        next={view.next}
        folding={isFolding.peek() ? { foldables: view.foldables, onFold } : undefined}
        onPick={(path) => isFresh.current && goTo(view.node, [path])}
      />
    );
    const opened = nodes.indexOf(openedRun ?? -1) - 1;
    const length = view.rows[opened - view.earlier]?.count;
    const opening = {
      opened: length === undefined ? undefined : opened,
      onToggle: (move: number): void => select({ openedRun: move === opened ? null : (nodes[move + 1] ?? null) }),
      steps: openedRun && length && <OpenedRun key={openedRun} node={openedRun} length={length} />,
    };
    const back = (count: number): void => goTo(nodes[count] ?? 0);
    return (
      <Rows
        rows={view.rows}
        earlier={view.earlier}
        last={current}
        wheres={view.wheres}
        onRow={back}
        opening={opening}
      />
    );
  }, [view, dimmed, marksLeft, openedRun]);
  const earlier = view?.earlier ?? 0;
  return (
    <>
      <div class="steps" {...scrolling}>
        {earlier > 0 && (
          <Button kind="chip" onClick={() => goTo(0)}>
            Back to the start, {counted(earlier, "step")} above
          </Button>
        )}
        {rows}
        {view && <Status view={view} isStart={view.rows.length === 0} />}
      </div>{" "}
      <Problem>{error}</Problem>
      <Outcome />
      <Controls canStep={view?.next !== undefined} />
      {view && <Unfolding term={view.current} />}
    </>
  );
}
