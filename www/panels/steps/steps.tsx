// The current branch of the history, and its last term to click in.

import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Foldable } from "../../../pkg/lambda_diamond.js";
import { Button, Problem } from "../../parts/controls";
import { Moving } from "../../parts/moving";
import { Term } from "../../parts/term";
import { lengthOf, lineage } from "../../state/history";
import type { Cue } from "../../state/motion";
import { goTo, moves, select, work } from "../../state/store";
import { Rows } from "../rows";
import { Controls, Outcome, Unfolding } from "./controls";
import { OpenedRun } from "./opened-run";
import { isFolding, lit, type Steps } from "./query";
import { useScrollToPresent } from "./scrolling";
import { Status } from "./status";
import { Substitution } from "./substitution";

interface StepListProps {
  steps: Steps;
  dimmed?: string[] | undefined;
  marksLeft?: boolean;
}

/** A step starts in the row above, and going back starts where the row below was. */
function offsetOfNeighbour(box: HTMLElement, cue: Cue | undefined): number {
  if (cue?.isBackwards) return box.offsetHeight;
  const above = [...(box.closest(".rows")?.querySelectorAll(":scope > .past .term") ?? [])];
  const top = above.findLast((term) => !term.closest(".where"))?.getBoundingClientRect().top;
  return top === undefined ? 0 : top - box.getBoundingClientRect().top;
}

export function StepList({ steps, dimmed, marksLeft }: StepListProps): VNode {
  const { value: view, error, cue } = steps;
  const { openedRun, why } = work.value.selection;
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
      <Moving frames={view.frames} cue={cue} startOffset={(box) => offsetOfNeighbour(box, cue)}>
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
      </Moving>
    );
    const opened = nodes.indexOf(openedRun ?? -1) - 1;
    const { count: length, substitutes } = view.rows[opened - view.earlier] ?? {};
    const inside = (node: number): VNode =>
      length ? <OpenedRun key={node} node={node} length={length} /> : <Substitution key={node} node={node} />;
    const opening = {
      opened: length || substitutes ? opened : undefined,
      onToggle: (move: number): void => select({ openedRun: move === opened ? null : (nodes[move + 1] ?? null) }),
      steps: openedRun && inside(openedRun),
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
        why={{ asked: why, onToggle: (step) => select({ why: step === why ? null : step }) }}
      />
    );
  }, [view, dimmed, marksLeft, openedRun, why, cue]);
  const earlier = view?.earlier ?? 0;
  return (
    <>
      <div class="steps" {...scrolling}>
        {earlier > 0 && (
          <Button kind="chip" onClick={() => goTo(0)}>
            Back to the start, {lengthOf(moves.value.slice(0, earlier))} above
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
