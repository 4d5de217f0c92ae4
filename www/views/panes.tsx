// What the views share: two panes, an opening sentence, and rows of steps.

import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Row } from "../../pkg/lambda_diamond.js";
import { Button, Problem } from "../parts/controls";
import { Term } from "../parts/term";
import { goBack, work } from "../state/store";

/** Opens the first example of the view that is shown. */
export const ShowExample = createContext<() => void>(() => {});

interface PanesProps {
  /** One sentence on what the view shows. */
  about: ComponentChildren;
  children: ComponentChildren;
  picture: ComponentChildren;
}

export function Panes({ about, children, picture }: PanesProps): VNode {
  const { view, settings } = work.value;
  const showExample = useContext(ShowExample);
  const isTheorem = view !== "reduce";
  return (
    <div class="panes">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
      <section class={`side side-${view}`} aria-label="Terms" tabIndex={0}>
        <p class="about">
          {about}{" "}
          {isTheorem && (
            <Button kind="chip" onClick={showExample}>
              Show an example
            </Button>
          )}
        </p>
        {isTheorem && settings.eta && <p class="note">η is on, but this view is about β and δ alone.</p>}
        {children}
      </section>
      <section class="picture" aria-label="Picture">
        {picture}
      </section>
    </div>
  );
}

/** Why a view cannot show the current term, with a way out. */
export function Refusal({ children }: { children: string | undefined }): VNode {
  return (
    <>
      <Problem>{children}</Problem>
      {children && work.value.current > 0 && (
        <div class="row">
          <Button onClick={goBack}>Back</Button>
        </div>
      )}
    </>
  );
}

export function Arrow({ children }: { children: string | undefined }): VNode {
  const [symbol = "", rule = ""] = children ?? "";
  return (
    <span class="arrow">
      {symbol}
      {rule === "*" ? <sup>*</sup> : <sub>{rule}</sub>}
    </span>
  );
}

/** A term with a few words before it. */
export function Named({ name, children }: { name: ComponentChildren; children: ComponentChildren }): VNode {
  return (
    <div class="named">
      <span class="name">{name}</span>
      {children}
    </div>
  );
}

interface RowsProps {
  rows: Row[];
  /** The term after the rows. */
  last: ComponentChildren;
  /** How many rows are left out above. */
  earlier?: number;
  /** Is given the number of moves that lead to the row. */
  onRow?: (moves: number) => void;
}

/** Each row shows the arrow that led to it. */
export function Rows({ rows, last, earlier = 0, onRow }: RowsProps): VNode {
  const caption = (at: number): ComponentChildren =>
    rows[at - 1]?.caption ? <span class="caption">{rows[at - 1]?.caption}</span> : null;
  return (
    <ol class="rows">
      {rows.map((row, at) => (
        <li key={earlier + at} class="past">
          <Arrow>{rows[at - 1]?.arrow}</Arrow>
          <div>
            {caption(at)}
            <Term term={row.term} />
          </div>
          {onRow && (
            <Button kind="quiet" label={`Go back to line ${earlier + at + 1}`} onClick={() => onRow(earlier + at)}>
              ↩
            </Button>
          )}
        </li>
      ))}
      <li key="last" class="present">
        <Arrow>{rows.at(-1)?.arrow}</Arrow>
        <div>
          {caption(rows.length)}
          {last}
        </div>
      </li>
    </ol>
  );
}
