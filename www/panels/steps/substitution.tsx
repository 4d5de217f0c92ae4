// A β-step's substitution, one equation on each line.

import type { VNode } from "preact";
import { Problem } from "../../parts/controls";
import { movesTo } from "../../state/history";
import { useQuery } from "../../state/query";
import { ask, work } from "../../state/store";
import { Lines } from "../calculation/lines";

/** `node` is the end of the step in the history. */
export function Substitution({ node }: { node: number }): VNode {
  const moves = movesTo(work.value.steps, node);
  const { value: lines = [], error } = useQuery([moves], () => ask("substitution", moves));
  return (
    <section aria-label="The substitution">
      <Problem>{error}</Problem>
      <Lines lines={lines} />
    </section>
  );
}
