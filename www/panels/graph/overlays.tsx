// What can be laid over the graph: the paths of strategies, and the steps that by value lacks.

import type { VNode } from "preact";
import { routePattern, type Strategy } from "../../../pkg/lambda_diamond.js";
import type { Legend } from "../../canvas/stage";
import { Button, Select } from "../../parts/controls";
import { COLOURS } from "../../platform/palette";
import { select, work } from "../../state/store";
import { STRATEGIES } from "../../state/work";
import { STRATEGY_NAMES } from "../steps/strategies";

/** There are so many patterns of line. */
const MOST_ROUTES = 6;
const WIDTH = 2;

export function AddOverlay(): VNode {
  const { selection, settings } = work.value;
  const options: [Strategy | "" | "lacking", string][] = [["", "Show the path of…"]];
  for (const name of STRATEGIES) if (!selection.strategies.includes(name)) options.push([name, STRATEGY_NAMES[name]]);
  if (settings.passing === "name" && !selection.lacking) options.push(["lacking", "the steps that by value lacks"]);
  const add = (name: Strategy | "" | "lacking"): void => {
    if (name === "lacking") select({ lacking: true, wholeGraph: null });
    else if (name) select({ strategies: [...selection.strategies, name].slice(-MOST_ROUTES), wholeGraph: null });
  };
  return <Select label="Lay over the graph" options={options} value="" onChange={add} />;
}

/** Which line stands for which route. With `isChosen`, the user has added them and may take them away. */
export function Key(props: { legend: Legend; isChosen: boolean; isColoured: boolean | undefined }): VNode {
  const { legend, isChosen, isColoured } = props;
  const { selection, settings } = work.value;
  const remove = (lane: number): void =>
    select(lane === 0 ? { lacking: false } : { strategies: selection.strategies.toSpliced(lane - 1, 1) });
  const entry = ([name, lane]: Legend[number]): VNode => (
    <li key={name}>
      <svg
        aria-hidden="true"
        class={isColoured && lane > 0 ? `tone-${lane % COLOURS}` : undefined}
        opacity={lane === 0 ? 0.5 : 1}
      >
        <path d="M0 4h40" stroke-width={WIDTH} stroke-dasharray={routePattern(lane, WIDTH).join(" ")} />
      </svg>{" "}
      <span>{name}</span>
      {isChosen && (lane > 0 || settings.passing === "name") && (
        <Button kind="quiet" label={`Hide ${name}`} onClick={() => remove(lane)}>
          ×
        </Button>
      )}
    </li>
  );
  return <ul class="key">{legend.map(entry)}</ul>;
}
