// The buttons under the steps.

import type { VNode } from "preact";
import type { ShownTerm, Strategy } from "../../../pkg/lambda_diamond.js";
import { progress } from "../../engine/slices";
import { Button, Select } from "../../parts/controls";
import { FIRST_BUDGET } from "../../platform/limits";
import { counted } from "../../platform/messages";
import { motionPace } from "../../platform/modes";
import { branchEnds, lengthOf, lineage, movesTo } from "../../state/history";
import { outcome, run, step } from "../../state/jobs";
import { currentCue, takeBeat } from "../../state/motion";
import { pause, play, playing, playsRuns } from "../../state/playing";
import { configure } from "../../state/reading";
import { clearHistory, goBack, goTo, nextNode, revision, select, work } from "../../state/store";
import type { Step } from "../../state/work";
import { isFolding } from "./query";
import { AddArithmetic } from "./status";
import { STRATEGY_NAMES, StrategySelect } from "./strategies";

const MOST_NAMES = 8;
/** A term of fewer characters has nothing worth folding. */
const WORTH_FOLDING = 24;

export function Unfolding({ term }: { term: ShownTerm }): VNode | null {
  const { settings, selection } = work.value;
  const { unfolded } = settings;
  const folded = term.remarks.filter(
    ({ kind, span }) => (kind === "folded" || kind === "hiding") && term.text[span[0]] !== "⟨",
  );
  const names = [...new Set(folded.map(({ span }) => term.text.slice(...span)))].slice(0, MOST_NAMES);
  const isChanged = unfolded.length + selection.folds.length > 0;
  if (names.length === 0 && !isChanged && !isFolding.value && term.text.length < WORTH_FOLDING) return null;
  const reset = (): void => {
    select({ folds: [] });
    configure({ unfolded: [] });
  };
  const toggle = (): void => {
    isFolding.value = !isFolding.peek();
  };
  return (
    <div class="row unfolding">
      {names.length > 0 && <span>Unfold</span>}
      {names.map((name) => (
        <Button
          key={name}
          kind="chip"
          label={`Unfold ${name}`}
          onClick={() => configure({ unfolded: [...unfolded, name] })}
        >
          {name}
        </Button>
      ))}
      <button type="button" class="button chip" aria-pressed={isFolding.value} onClick={toggle}>
        Fold in place
      </button>
      {isChanged && (
        <Button kind="chip" onClick={reset}>
          Fold again
        </Button>
      )}
    </div>
  );
}

export const branchOptions = (steps: Step[]): [number, string][] =>
  branchEnds(steps).map((end, at) => [end, `Branch ${at + 1}, ${lengthOf(movesTo(steps, end))}`]);

function RunButton({ canStep }: { canStep: boolean }): VNode {
  const start = (): unknown => (playsRuns.peek() ? play() : run(FIRST_BUDGET));
  return (
    <Button onClick={playing.value ? pause : start} disabled={!canStep || progress.value !== undefined}>
      {playing.value && canStep ? "Pause" : "Run"}
    </Button>
  );
}

export function Controls({ canStep }: { canStep: boolean }): VNode {
  const { steps, current } = work.value;
  const [next, branches] = [nextNode(), branchOptions(steps)];
  const cue = motionPace.value === "beat by beat" ? currentCue.value : undefined;
  const isWaiting = (isBackwards: boolean): boolean => cue?.isBackwards === isBackwards;
  const onBranch = branches.findLast(([end]) => lineage(steps, end).includes(next ?? current))?.[0] ?? 0;
  return (
    <div class="row controls">
      <Button kind="primary" onClick={() => takeBeat(false) || step()} disabled={!canStep && !isWaiting(false)}>
        Step
      </Button>
      <RunButton canStep={canStep} />
      <StrategySelect />
      {steps.length > 0 && (
        <>
          <Button kind="quiet" onClick={() => takeBeat(true) || goBack()} disabled={current === 0 && !isWaiting(true)}>
            Back
          </Button>
          <Button kind="quiet" onClick={() => next && goTo(next)} disabled={next === undefined}>
            Forward
          </Button>
          <Button kind="quiet" label="Clear the history" onClick={clearHistory}>
            Clear
          </Button>
        </>
      )}
      {branches.length > 1 && (
        <Select label="Branch of the history" options={branches} value={onBranch} onChange={(end) => goTo(end)} />
      )}
    </div>
  );
}

export function Outcome(): VNode | null {
  const ended = outcome.value;
  if (!ended?.message || ended.node !== work.value.current || ended.revision !== revision.value) return null;
  const { nextBudget, endsBy, from } = ended;
  const runAgainBy = (strategy: Strategy): void => {
    goTo(from);
    configure({ strategy });
    run(FIRST_BUDGET);
  };
  return (
    <p class="note" role="status">
      {ended.message} {ended.wantsArithmetic && <AddArithmetic />}
      {endsBy && (
        <Button kind="chip" onClick={() => runAgainBy(endsBy)}>
          Run by “{STRATEGY_NAMES[endsBy]}”, which ends
        </Button>
      )}{" "}
      {nextBudget && (
        <Button kind="chip" onClick={() => run(nextBudget)}>
          Continue for {counted(nextBudget, "step")}
        </Button>
      )}
    </p>
  );
}
