// Cuts a term's text wherever its look changes. The pieces are flat, so any depth of nesting renders.

import type { Remark, ShownRedex, ShownTerm } from "../../pkg/lambda_diamond.js";

export const UNDERLINE_LEVELS = 3;

export interface Segment {
  start: number;
  text: string;
  /** The redex that it is the target of. */
  target?: number;
  innermost?: number;
  /** By level: the redexes whose underlines pass below it. */
  under: ShownRedex[];
  remarks: Remark["kind"][];
}

export function cut(term: ShownTerm, isUnderlined: (redex: ShownRedex) => boolean): Segment[] {
  const edges = new Set([0, term.text.length]);
  const spans = term.redexes.flatMap((redex) => [
    redex.span,
    redex.target,
    redex.argument ?? redex.span,
    ...redex.variables,
  ]);
  for (const [from, to] of [...spans, ...term.remarks.map((remark) => remark.span)]) edges.add(from).add(to);
  const starts = [...edges].sort((a, b) => a - b);
  const positions = new Map(starts.map((start, at) => [start, at]));
  const segments: Segment[] = starts
    .slice(0, -1)
    .map((start, at) => ({ start, text: term.text.slice(start, starts[at + 1]), under: [], remarks: [] }));
  const within = ([from, to]: [number, number]): Segment[] => segments.slice(positions.get(from), positions.get(to));

  term.redexes.forEach((redex, at) => {
    const level = isUnderlined(redex) ? Math.min(redex.level, UNDERLINE_LEVELS - 1) : undefined;
    for (const segment of within(redex.span)) {
      segment.innermost = at;
      if (level !== undefined) segment.under[level] = redex;
    }
    for (const segment of within(redex.target).slice(0, 1)) segment.target = at;
  });
  for (const remark of term.remarks) for (const segment of within(remark.span)) segment.remarks.push(remark.kind);
  return segments;
}
