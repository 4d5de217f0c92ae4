// Counts, as the back row can read them.

import type { ComponentChildren, VNode } from "preact";
import { phones } from "./lecturer";
import type { Round } from "./polls";

export function Bar({ count, total, tone = "" }: { count: number; total: number; tone?: string }): VNode {
  const share = Math.round((100 * count) / Math.max(1, total));
  return (
    <span class={`vote ${tone}`} data-count={count}>
      <i style={{ "--share": `${share}%` }} />
      {count}
    </span>
  );
}

export function Answered({ round = {} }: { round: Round | undefined }): VNode {
  const count = Object.keys(round).length;
  return (
    <p class="answered" data-testid="answered">
      <b>{count}</b> of {Math.max(count, phones.value)} {count === 1 ? "has" : "have"} answered
    </p>
  );
}

export interface Row {
  label: ComponentChildren;
  count: number;
  tone?: string;
}

export function Bars({ rows, total }: { rows: Row[]; total: number }): VNode {
  return (
    <ol class="bars">
      {rows.map(({ label, count, tone }, nth) => (
        <li key={nth}>
          <div>{label}</div>
          <Bar count={count} total={total} tone={tone ?? ""} />
        </li>
      ))}
    </ol>
  );
}
