// The current branch of the history, and its last term to click in.

import { type Signal, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Row, ShownTerm, StepsView } from "../../../pkg/lambda_diamond.js";
import { progress } from "../../engine/slices";
import { Button, named, Problem, Select } from "../../parts/controls";
import { BLOCKED, explain, Term } from "../../parts/term";
import { FIRST_BUDGET, MAX_ROWS } from "../../platform/limits";
import { announcement, counted } from "../../platform/messages";
import { branchEnds, lineage } from "../../state/history";
import { outcome, run, step } from "../../state/jobs";
import { type Query, useQuery } from "../../state/query";
import { configure } from "../../state/reading";
import { ask, clearHistory, edition, goBack, goTo, moves, nextNode, work } from "../../state/store";
import { STRATEGIES, type Step } from "../../state/work";
import { Rows } from "../panes";
import { useScrollToPresent } from "./scrolling";

/** The redex of the current term that is under the pointer, in the text or in the picture. */
export const lit: Signal<string | undefined> = signal(undefined);

export type Steps = Query<StepsView & { node: number; earlier: number }>;

export function useSteps(maxRows = MAX_ROWS): Steps {
  const { current: node, settings } = work.value;
  const branch = moves.value;
  const last = useRef<{ edition: number | undefined; moves: string; rows: Row[] }>(undefined);
  const steps = useQuery([branch, settings.strategy], async () => {
    // After one more step, only one row is new.
    const [asked, before] = [edition.peek(), last.current];
    const isNext =
      branch.length > 0 && before?.edition === asked && before?.moves === JSON.stringify(branch.slice(0, -1));
    const answer = await ask("steps", { moves: branch, strategy: settings.strategy, maxRows: isNext ? 1 : maxRows });
    const rows = [...(isNext ? before.rows : []), ...answer.rows].slice(-maxRows);
    last.current = { edition: asked, moves: JSON.stringify(branch), rows };
    return { ...answer, rows, node, earlier: branch.length - rows.length };
  });
  const view = steps.value;
  useLayoutEffect(() => {
    const arrow = view?.rows.at(-1)?.arrow.slice(1);
    if (view)
      announcement.value = `${arrow ? `${arrow === "*" ? "Steps" : `${arrow}-step`} to ` : ""}${view.current.text.slice(0, 300)}. ${view.status}`;
  }, [view]);
  return steps;
}

function Status({ view, isStart }: { view: StepsView; isStart: boolean }): VNode {
  const { current: term } = view;
  const redex = term.redexes.find(({ path }) => path === lit.value);
  const remark = (kind: string): string | undefined => {
    const span = term.remarks.find((it) => it.kind === kind)?.span;
    return span && term.text.slice(...span);
  };
  const copies = term.remarks.filter(({ kind }) => kind === "copy").length;
  const sentences = [
    view.status,
    remark("renamed") && `A binder is renamed to ${remark("renamed")}, so that no variable is captured or hidden.`,
    !view.status && remark("blocked") && `A struck-out function is blocked. ${BLOCKED}`,
    remark("hiding") && `The dotted name ${remark("hiding")} hides a redex: unfold it to see.`,
    term.elided && "The term is too long to show whole.",
    !view.status && copies > 1 && `The argument was copied to the ${copies} shaded places.`,
  ].filter(Boolean);
  const prompt = isStart && term.redexes.length > 0 ? ["Click a redex."] : [];
  return (
    <p class="status" data-testid="status">
      {redex ? explain(term, redex) : [...prompt, ...sentences].join(" ")}
    </p>
  );
}

function Unfolding({ term }: { term: ShownTerm }): VNode | null {
  const { unfolded } = work.value.settings;
  const folded = term.remarks.filter(({ kind }) => kind === "folded" || kind === "hiding");
  const names = [...new Set(folded.map(({ span }) => term.text.slice(...span)))].slice(0, 12);
  if (names.length + unfolded.length === 0) return null;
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
      {unfolded.length > 0 && (
        <Button kind="chip" onClick={() => configure({ unfolded: [] })}>
          Fold again
        </Button>
      )}
    </div>
  );
}

export const branchOptions = (steps: Step[]): [number, string][] =>
  branchEnds(steps).map((end, at) => [end, `Branch ${at + 1}, ${counted(lineage(steps, end).length - 1, "step")}`]);

function Controls({ canStep }: { canStep: boolean }): VNode {
  const { steps, current, settings } = work.value;
  const [next, branches] = [nextNode(), branchOptions(steps)];
  const onBranch = branches.findLast(([end]) => lineage(steps, end).includes(next ?? current))?.[0] ?? 0;
  return (
    <div class="row controls">
      <Button onClick={goBack} disabled={current === 0}>
        Back
      </Button>
      <Button onClick={() => next && goTo(next)} disabled={next === undefined}>
        Forward
      </Button>
      <Button kind="primary" onClick={step} disabled={!canStep}>
        Step
      </Button>
      <Button onClick={() => run(FIRST_BUDGET)} disabled={!canStep || progress.value !== undefined}>
        Run
      </Button>
      <Select
        label="Strategy"
        options={named(STRATEGIES)}
        value={settings.strategy}
        onChange={(strategy) => configure({ strategy })}
      />
      {branches.length > 1 && (
        <Select label="Branch of the history" options={branches} value={onBranch} onChange={(end) => goTo(end)} />
      )}
      {steps.length > 0 && (
        <Button kind="quiet" label="Clear the history" onClick={clearHistory}>
          Clear
        </Button>
      )}
    </div>
  );
}

function Outcome(): VNode | null {
  const ended = outcome.value;
  if (!ended?.message || ended.node !== work.value.current || ended.edition !== edition.value) return null;
  const { nextBudget } = ended;
  return (
    <p class="note" role="status">
      {ended.message}{" "}
      {nextBudget && (
        <Button kind="chip" onClick={() => run(nextBudget)}>
          Continue for {counted(nextBudget, "step")}
        </Button>
      )}
    </p>
  );
}

export function StepList({
  steps,
  dimmed,
  marksLeft,
}: {
  steps: Steps;
  dimmed?: string[] | undefined;
  marksLeft?: boolean;
}): VNode {
  const { value: view, error } = steps;
  const scrolling = useScrollToPresent(view);
  const isFresh = useRef(false);
  isFresh.current = steps.isFresh;
  const rows = useMemo(() => {
    if (!view) return undefined;
    const back = (count: number): void => goTo(lineage(work.peek().steps, work.peek().current)[count] ?? 0);
    const current = (
      <Term
        term={view.current}
        label="Current term"
        plain={view.plain ?? null}
        numbers="position"
        lit={lit}
        dimmed={dimmed}
        left={marksLeft ? view.left : undefined}
        onPick={(path) => isFresh.current && goTo(view.node, [path])}
      />
    );
    return <Rows rows={view.rows} earlier={view.earlier} last={current} onRow={back} />;
  }, [view, dimmed, marksLeft]);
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
