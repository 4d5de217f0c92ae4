// The current branch of the history, and its last term to click in.

import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Foldable } from "../../../pkg/lambda_diamond.js";
import { Button, Problem } from "../../parts/controls";
import { Moving } from "../../parts/moving";
import { Term } from "../../parts/term";
import { isPresenting } from "../../platform/presenting";
import { isPath } from "../../state/checks";
import { lengthOf, lineage } from "../../state/history";
import type { Cue } from "../../state/motion";
import { leftOut } from "../../state/notation";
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
  /** Whether the picture has the earlier terms, so that they need no rows. */
  isAlone?: boolean;
}

/** A history of so many moves, with terms of so many characters, fits above the picture. */
export const SHORT = { moves: 4, characters: 40 };

/** Where the picture shows the whole reduction, a talk does not list it too. */
export function placeOfSteps({ value: view }: Steps): "beside" | "above" | "alone above" {
  const { why, openedRun } = work.value.selection;
  const rows = view?.rows ?? [];
  const lengths = [view?.current, ...rows.map(({ term }) => term)].map((term) => term?.text.length ?? 0);
  const needsColumn = why || openedRun || view?.wheres.length || leftOut.value.includes("picture");
  if (needsColumn || Math.max(...lengths) > SHORT.characters) return "beside";
  const hasSingleSteps = moves.value.every(isPath);
  if (isPresenting.value && hasSingleSteps) return "alone above";
  return rows.length > SHORT.moves ? "beside" : "above";
}

/** A step starts in the row above, and going back starts where the row below was. */
function offsetOfNeighbour(box: HTMLElement, cue: Cue | undefined): number {
  if (cue?.isBackwards) return box.offsetHeight;
  const above = [...(box.closest(".rows")?.querySelectorAll(":scope > .past .term") ?? [])];
  const top = above.findLast((term) => !term.closest(".where"))?.getBoundingClientRect().top;
  return top === undefined ? 0 : top - box.getBoundingClientRect().top;
}

export function StepList({ steps, dimmed, marksLeft, isAlone }: StepListProps): VNode {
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
      <Moving frames={view.frames} cue={cue} startOffset={(box) => (isAlone ? 0 : offsetOfNeighbour(box, cue))}>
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
    if (isAlone) return <Rows rows={[]} last={current} />;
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
  }, [view, dimmed, marksLeft, isAlone, openedRun, why, cue]);
  const earlier = view?.earlier ?? 0;
  return (
    <>
      <div class="steps" {...scrolling}>
        {earlier > 0 && !isAlone && (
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
