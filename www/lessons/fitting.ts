// A clicker cannot scroll, so a long page of text gets smaller type.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

const SCALES = [1, 0.9, 0.8, 0.7, 0.6, 0.5];

export function useFitting(isWanted: boolean): RefObject<HTMLElement | null> {
  const element = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const page = element.current;
    if (!page || !isWanted) return;
    function fitsAt(scale: number): boolean {
      page?.style.setProperty("--fit", String(scale));
      return page !== null && page.scrollHeight <= page.clientHeight;
    }
    const resizes = new ResizeObserver(() => SCALES.some(fitsAt));
    resizes.observe(page);
    return () => resizes.disconnect();
  });
  return element;
}
