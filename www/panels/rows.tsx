// A reduction as rows of terms.

import type { ComponentChildren, VNode } from "preact";
import type { Row, WhereLine } from "../../pkg/lambda_diamond.js";
import { Button } from "../parts/controls";
import { Term } from "../parts/term";

const LARGEST_ON_ARROW = 99;

function Arrow({ children }: { children: string | undefined }): VNode {
  const [symbol = "", rule = ""] = children ?? "";
  return (
    <span class="arrow">
      {symbol}
      {rule === "*" ? <sup>*</sup> : <sub>{rule}</sub>}
    </span>
  );
}

export function Wheres({ lines }: { lines: WhereLine[] }): VNode {
  const line = ({ name, after, meaning }: WhereLine): VNode => (
    <div key={name} class="where">
      {after === undefined ? (
        <>
          <span>
            where <code>{name} =</code>
          </span>
          <Term term={meaning} />
        </>
      ) : (
        <span title={meaning.text}>
          <code>{name}</code> is <code>{after}</code> after one step
        </span>
      )}
    </div>
  );
  return <>{lines.map(line)}</>;
}

interface RowsProps {
  rows: Row[];
  /** The term after the rows, and what its letters stand for. */
  last?: ComponentChildren;
  wheres?: WhereLine[];
  /** How many rows are left out above. */
  earlier?: number;
  /** Is given the number of moves that lead to the row. */
  onRow?: (moves: number) => void;
  /** Lets a move open into its steps or its substitution. Its number is that of the row that it starts from. */
  opening?: { opened: number | undefined; onToggle: (move: number) => void; steps: ComponentChildren };
  /** Lets a single step be asked for its derivation. Steps count from 1. */
  why?: { asked: number | null; onToggle: (step: number) => void };
}

/** Each row shows the arrow that led to it. */
export function Rows({ rows, last, wheres = [], earlier = 0, onRow, opening, why }: RowsProps): VNode {
  const opener = (move: number, row: Row, className: string, children: ComponentChildren): VNode => (
    <button
      type="button"
      class={className}
      aria-label={row.substitutes ? `→β, the substitution of step ${move + 1}` : row.caption}
      title={row.substitutes ? "Open the substitution" : `Open the ${row.caption}`}
      aria-expanded={opening?.opened === move}
      onClick={() => opening?.onToggle(move)}
    >
      {children}
    </button>
  );
  /** The arrow to a row, and the words above it. A small count fits on the arrow. */
  const lead = (at: number): [VNode, ComponentChildren] => {
    const [row, move] = [rows[at - 1], earlier + at - 1];
    const arrow = <Arrow>{row?.arrow}</Arrow>;
    if (opening && row?.substitutes) return [opener(move, row, "arrow", ["→", <sub>β</sub>]), null];
    if (!row?.caption) return [arrow, null];
    if (!opening || row.count === undefined) return [arrow, <span class="caption">{row.caption}</span>];
    if (row.count > LARGEST_ON_ARROW) return [arrow, opener(move, row, "caption", row.caption)];
    return [opener(move, row, "arrow", ["→", <sup>{row.count}</sup>]), null];
  };
  const line = (at: number, term: ComponentChildren, lines: WhereLine[]): VNode => {
    const [arrow, caption] = lead(at);
    const [step, isSingle] = [earlier + at, /^→[βδ]$/.test(rows[at - 1]?.arrow ?? "")];
    return (
      <>
        {arrow}
        <div>
          {caption}
          {term}
          {why && isSingle && (
            <button
              type="button"
              class="why"
              aria-label={`Why? The derivation of step ${step}`}
              aria-pressed={why.asked === step}
              onClick={() => why.onToggle(step)}
            >
              why?
            </button>
          )}
          <Wheres lines={lines} />
        </div>
      </>
    );
  };
  const opened = (at: number): ComponentChildren =>
    opening?.opened === earlier + at && (
      <li key="opened" class="opened">
        {opening.steps}
      </li>
    );
  return (
    <ol class="rows">
      {rows.flatMap((row, at) => [
        <li key={earlier + at} class="past">
          {line(at, <Term term={row.term} />, row.wheres)}
          {onRow && (
            <Button kind="quiet" label={`Go back to line ${earlier + at + 1}`} onClick={() => onRow(earlier + at)}>
              ↩
            </Button>
          )}
        </li>,
        opened(at),
      ])}
      {last && (
        <li key="last" class="present">
          {line(rows.length, last, wheres)}
        </li>
      )}
    </ol>
  );
}
