// Shows what contracting a redex would do, by highlights that change no element.

import type { ShownRedex } from "../../pkg/lambda_diamond.js";
import { piecesOf, type Segment } from "./segments";

/** Gives a function that puts the light out. */
export function lightUp(element: Element, segments: Segment[], redex: ShownRedex): () => void {
  const pieces = piecesOf(element);
  const place = (position: number, segmentOf: number): [Node, number] => {
    const at = segments.findLastIndex(({ start }) => start <= segmentOf);
    return [pieces[at]?.firstChild ?? element, position - (segments[at]?.start ?? 0)];
  };
  const range = ([from, to]: [number, number]): StaticRange => {
    const [[startContainer, startOffset], [endContainer, endOffset]] = [place(from, from), place(to, to - 1)];
    return new StaticRange({ startContainer, startOffset, endContainer, endOffset });
  };
  // A later highlight is painted over an earlier one.
  const parts = { redex: [redex.span], argument: redex.argument ? [redex.argument] : [], variable: redex.variables };
  for (const [name, spans] of Object.entries(parts)) CSS.highlights?.set(name, new Highlight(...spans.map(range)));
  return () => CSS.highlights?.clear();
}
