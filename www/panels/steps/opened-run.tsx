// The single steps of a run, a few at a time.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Problem } from "../../parts/controls";
import { movesTo, parentOf } from "../../state/history";
import { useQuery } from "../../state/query";
import { ask, goTo, work } from "../../state/store";
import { Rows } from "../rows";

/** A run of up to so many steps opens whole. A longer one shows a few, and can be scrubbed. */
const WHOLE = 8;
const FEW = 3;

/** `node` is the end of the run in the history. */
export function OpenedRun({ node, length }: { node: number; length: number }): VNode {
  const [from, setFrom] = useState(0);
  const { steps } = work.value;
  const moves = movesTo(steps, node);
  const count = length <= WHOLE ? length : FEW;
  const { value: opened, error } = useQuery([moves, from], async () => ({
    ...(await ask("openRun", { moves, from, count })),
    from,
  }));
  return (
    <section aria-label="The steps of the run">
      {length > WHOLE && (
        <div class="row player">
          <input
            type="range"
            aria-label="Step of the run"
            min={0}
            max={length - count}
            value={from}
            onInput={(event) => setFrom(event.currentTarget.valueAsNumber)}
          />
          <span class="count">
            after {from.toLocaleString("en")} of {length.toLocaleString("en")}
          </span>
        </div>
      )}
      <Problem>{error}</Problem>
      {opened && (
        <Rows
          rows={opened.rows}
          earlier={opened.from}
          onRow={(made) => goTo(parentOf(steps, node), opened.ways[made - opened.from])}
        />
      )}
    </section>
  );
}
