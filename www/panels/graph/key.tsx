// Which line stands for which route over the graph.

import type { VNode } from "preact";
import { routePattern } from "../../../pkg/lambda_diamond.js";
import type { Legend } from "../../canvas/stage";

const WIDTH = 2;

export function Key({ legend }: { legend: Legend }): VNode {
  const entry = ([name, lane]: Legend[number]): VNode => (
    <li key={name}>
      <svg aria-hidden="true" opacity={lane === 0 ? 0.5 : 1}>
        <path d="M0 4h40" stroke-width={WIDTH} stroke-dasharray={routePattern(lane, WIDTH).join(" ")} />
      </svg>{" "}
      {name}
    </li>
  );
  return <ul class="legend">{legend.map(entry)}</ul>;
}
