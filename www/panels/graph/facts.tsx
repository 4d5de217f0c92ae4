// What stands under the graph: its facts, or the step that is pointed at.

import type { VNode } from "preact";
import { isLink } from "../../canvas/canvas";
import { Term } from "../../parts/term";
import { MAX_GRAPH_SIZE } from "../../platform/limits";
import { counted } from "../../platform/messages";
import { useQuery } from "../../state/query";
import { ask } from "../../state/store";
import type { DrawnGraph } from "./query";

export function Facts({ graph: { view, facts } }: { graph: DrawnGraph }): VNode {
  const isFull = view.nodes >= MAX_GRAPH_SIZE;
  const limit =
    view.limit ??
    (isFull && !view.complete ? `The picture takes graphs of up to ${counted(MAX_GRAPH_SIZE, "term")}.` : undefined);
  return (
    <div class="facts" data-testid="graph-facts">
      <dl>
        {facts.map(({ name, value, isTerm }) => (
          <div key={name}>
            <dt>{name}</dt> <dd class={isTerm ? "formula" : undefined}>{value}</dd>
          </div>
        ))}
      </dl>
      {limit && <p class="note">{limit} What was found is kept.</p>}
    </div>
  );
}

export function Peek({ item }: { item: number }): VNode | null {
  const { value: term } = useQuery([item], () => ask("graphItem", item));
  return term ? (
    <div class="peek">
      <Term term={term} />
      {isLink(item) && <small class="status">W asks why this is a step.</small>}
    </div>
  ) : null;
}
