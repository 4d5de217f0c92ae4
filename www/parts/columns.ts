// How many columns a line of a term has.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { COLUMN } from "./typesetting";

const FEWEST = 12;

/** A new term is usually as wide as the last one, so it seldom has to be laid out twice. */
let lastColumns = 40;

export function columnsIn(width: number, { fontSize }: CSSStyleDeclaration): number {
  return Math.max(FEWEST, Math.floor(width / (COLUMN * Number.parseFloat(fontSize))));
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
