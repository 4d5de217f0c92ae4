// Cuts a term's text wherever its look changes. The pieces are flat, so any depth of nesting renders.

import type { Remark, ShownRedex, ShownTerm } from "../../pkg/lambda_diamond.js";

import { findBreaks } from "./blocks";

const UNDERLINE_LEVELS = 3;

interface Part {
  /** Stays the same while the part does, so that a step touches only the elements that it changes. */
  key: number;
  text: string;
}

export interface Block extends Part {
  segments: Segment[];
}

export interface Segment extends Part {
  start: number;
  /** The redex that it is the target of. */
  target?: number;
  innermost?: number;
  /** By level: the redexes whose underlines pass below it. */
  under: ShownRedex[];
  remarks: Remark["kind"][];
}

export interface Cut {
  text: string;
  breaks: number[];
  segments: Segment[];
  blocks: Block[];
}

export const UNCUT: Cut = { text: "", breaks: [], segments: [], blocks: [] };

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

export function cut(term: ShownTerm, isUnderlined: (redex: ShownRedex) => boolean, before: Cut): Cut {
  const breaks = findBreaks(term.text, before);
  const edges = new Set([0, term.text.length, ...breaks]);
  const spans = term.redexes.flatMap((redex) => [redex.span, redex.target]);
  for (const [from, to] of [...spans, ...term.remarks.map((remark) => remark.span)]) edges.add(from).add(to);
  const starts = [...edges].sort((a, b) => a - b);
  const positions = new Map(starts.map((start, at) => [start, at]));
  const segments: Segment[] = starts
    .slice(0, -1)
    .map((start, at) => ({ key: keys++, start, text: term.text.slice(start, starts[at + 1]), under: [], remarks: [] }));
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
  inheritKeys(segments, before.segments);
  const blocks = [0, ...breaks].map((start, at) => {
    const end = breaks[at] ?? term.text.length;
    return { key: keys++, text: term.text.slice(start, end), segments: within([start, end]) };
  });
  inheritKeys(blocks, before.blocks);
  return { text: term.text, breaks, segments, blocks };
}
