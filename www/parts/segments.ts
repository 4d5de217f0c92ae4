// Cuts a term's text wherever its look changes. The pieces are flat, so any depth of nesting renders.

import type { Foldable, Remark, ShownRedex, ShownTerm } from "../../pkg/lambda_diamond.js";
import { exceptionsIn, findLines } from "./typesetting";

const UNDERLINE_LEVELS = 3;

interface Part {
  /** Stays the same while the part does, so that a step touches only the elements that it changes. */
  key: number;
  text: string;
}

export interface Line extends Part {
  indent: number;
  segments: Segment[];
}

export interface Segment extends Part {
  start: number;
  /** The redex that it is the target of. */
  target?: number;
  innermost?: number;
  /** The subterm that it folds or unfolds. */
  handle?: Foldable;
  /** By level: the redexes whose underlines pass below it. */
  under: ShownRedex[];
  remarks: Remark["kind"][];
  /** Its class, if it is not set as usual. */
  setting?: string;
}

export interface Cut {
  segments: Segment[];
  lines: Line[];
}

export const UNCUT: Cut = { segments: [], lines: [] };

/** The element of each segment, in a term's element. */
export const piecesOf = (term: Element | null): Element[] => [...(term?.querySelectorAll(":scope > * > *") ?? [])];

let keys = 0;

/**
 * A step changes one stretch of the text. The parts before and after it keep their keys, and those within it take
 * over the keys that are left, so that their elements are changed rather than made anew.
 */
function inheritKeys(parts: Part[], before: Part[]): void {
  const shared = Math.min(parts.length, before.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shared && parts[prefix]?.text === before[prefix]?.text) prefix++;
  while (prefix + suffix < shared && parts.at(-1 - suffix)?.text === before.at(-1 - suffix)?.text) suffix++;
  for (let at = -suffix; at < shared - suffix; at++) {
    const [part, old] = [parts.at(at), before.at(at)];
    if (part && old) part.key = old.key;
  }
}

export interface Cutting {
  columns: number;
  isUnderlined: (redex: ShownRedex) => boolean;
  foldables: Foldable[];
}

export function cut(term: ShownTerm, { columns, isUnderlined, foldables }: Cutting, before: Cut): Cut {
  const lineStarts = findLines(term, columns);
  const edges = new Set([term.text.length, ...lineStarts.map(({ start }) => start)]);
  const exceptions = exceptionsIn(term);
  const spans = [
    ...exceptions.map(({ span }) => span),
    ...term.redexes.flatMap((redex) => [redex.span, redex.target]),
    ...term.remarks.map((remark) => remark.span),
    ...foldables.map((foldable) => foldable.handle),
  ];
  for (const [from, to] of spans) edges.add(from).add(to);
  const starts = [...edges].sort((a, b) => a - b);
  const positions = new Map(starts.map((start, at) => [start, at]));
  const segments: Segment[] = starts
    .slice(0, -1)
    .map((start, at) => ({ key: keys++, start, text: term.text.slice(start, starts[at + 1]), under: [], remarks: [] }));
  const within = ([from, to]: [number, number]): Segment[] => segments.slice(positions.get(from), positions.get(to));

  // A lone underline stays near the text, however many redexes are inside it.
  const isAlone = term.redexes.filter(isUnderlined).length === 1;
  term.redexes.forEach((redex, at) => {
    const depth = isAlone ? 0 : Math.min(redex.level, UNDERLINE_LEVELS - 1);
    const level = isUnderlined(redex) ? depth : undefined;
    for (const segment of within(redex.span)) {
      segment.innermost = at;
      if (level !== undefined) segment.under[level] = redex;
    }
    for (const segment of within(redex.target).slice(0, 1)) segment.target = at;
  });
  for (const remark of term.remarks) for (const segment of within(remark.span)) segment.remarks.push(remark.kind);
  for (const { span, setting } of exceptions) for (const segment of within(span)) segment.setting = setting;
  for (const foldable of foldables) for (const segment of within(foldable.handle)) segment.handle = foldable;
  inheritKeys(segments, before.segments);
  const lines = lineStarts.map(({ start, indent }, at) => {
    const end = lineStarts[at + 1]?.start ?? term.text.length;
    return { key: keys++, indent, text: term.text.slice(start, end), segments: within([start, end]) };
  });
  inheritKeys(lines, before.lines);
  return { segments, lines };
}
