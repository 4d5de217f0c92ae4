// Lights up parts of a term, by highlights that change no element.

import type { ShownRedex, ShownTerm, Span } from "../../pkg/lambda_diamond.js";
import { piecesOf, type Segment } from "./segments";

/** By the names of the highlights in term.css. A later one is painted over an earlier one. */
export type Lights = Record<string, Span[]>;

/** What contracting a redex would do. */
export function lightsOf(redex: ShownRedex): Lights {
  return { redex: [redex.span], argument: redex.argument ? [redex.argument] : [], variable: redex.variables };
}

/** The binder and all the occurrences of the variable at a position, if there is one. */
export function fellowsAt({ bindings }: ShownTerm, position: number): Span[] {
  for (let at = 0; at < bindings.length;) {
    const count = bindings[at++] ?? 0;
    const spans = Array.from({ length: count }, (): Span => [bindings[at++] ?? 0, bindings[at++] ?? 0]);
    if (spans.some(([from, to]) => from <= position && position < to)) return spans;
  }
  return [];
}

/** Gives a function that puts the lights out. */
export function lightUp(element: Element, segments: Segment[], lights: Lights): () => void {
  const pieces = piecesOf(element);
  const place = (position: number, segmentOf: number): [Node, number] => {
    const at = segments.findLastIndex(({ start }) => start <= segmentOf);
    return [pieces[at]?.firstChild ?? element, position - (segments[at]?.start ?? 0)];
  };
  const range = ([from, to]: Span): StaticRange => {
    const [startContainer, startOffset] = place(from, from);
    const [endContainer, endOffset] = place(to, to - 1);
    return new StaticRange({ startContainer, startOffset, endContainer, endOffset });
  };
  for (const [name, spans] of Object.entries(lights)) {
    const ranges = spans.filter(([from, to]) => from < to).map(range);
    CSS.highlights?.set(name, new Highlight(...ranges));
  }
  return () => {
    for (const name of Object.keys(lights)) CSS.highlights?.delete(name);
  };
}
