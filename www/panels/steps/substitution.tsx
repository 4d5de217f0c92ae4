// A β-step's substitution, one equation on each line.

import type { VNode } from "preact";
import { Problem } from "../../parts/controls";
import { Term } from "../../parts/term";
import { movesTo } from "../../state/history";
import { useQuery } from "../../state/query";
import { ask, work } from "../../state/store";

/** `node` is the end of the step in the history. */
export function Substitution({ node }: { node: number }): VNode {
  const moves = movesTo(work.value.steps, node);
  const { value: lines = [], error } = useQuery([moves], () => ask("substitution", moves));
  return (
    <section aria-label="The substitution">
      <Problem>{error}</Problem>
      <ol class="substitution">
        {lines.map(({ term, clause, condition }, at) => (
          <li key={at}>
            <span class="arrow">{at === 0 ? "" : "="}</span>
            <Term term={term} />
            <small class="clause">
              <b>{clause}</b> {condition}
            </small>
          </li>
        ))}
      </ol>
    </section>
  );
}
