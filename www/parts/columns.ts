// How many characters fit on a line of a term.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** The width of a character of the terms' font, in ems. */
const CHARACTER = 0.6;
const FEWEST = 12;

/** A new term is usually as wide as the last one, so it seldom has to be laid out twice. */
let lastColumns = 40;

export function columnsIn(width: number, { fontSize }: CSSStyleDeclaration): number {
  const characterWidth = CHARACTER * Number.parseFloat(fontSize);
  return Math.max(FEWEST, Math.floor(width / characterWidth));
}

/** The ruler must be as wide as the term and have no height, so that new lines do not resize it. */
export function useColumns(): [number, RefObject<HTMLElement | null>] {
  const ruler = useRef<HTMLElement>(null);
  const [columns, setColumns] = useState(lastColumns);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (!entry || entry.contentRect.width === 0) return;
      lastColumns = columnsIn(entry.contentRect.width, getComputedStyle(entry.target));
      setColumns(lastColumns);
    });
    if (ruler.current) observer.observe(ruler.current);
    return () => observer.disconnect();
  }, []);
  return [columns, ruler];
}
