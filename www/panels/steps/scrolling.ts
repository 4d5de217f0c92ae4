// Keeps the current term in sight while the steps pile up above it.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { revision } from "../../state/store";

/** So much of the row before stays visible. */
const MARGIN = 48;
const SETTLING_MS = 150;

const presentTop = (box: HTMLElement): number =>
  Math.max(0, (box.querySelector<HTMLElement>(".present")?.offsetTop ?? 0) - MARGIN);

/** A tall term is shown from as far down as the one before it was, so that the place of a step stays in sight. */
export function useScrollToPresent(rows: unknown): { ref: RefObject<HTMLDivElement | null>; onScroll: () => void } {
  const ref = useRef<HTMLDivElement>(null);
  const scrolled = useRef({ depth: 0, revision: revision.peek() });
  useLayoutEffect(() => {
    if (scrolled.current.revision !== revision.peek()) scrolled.current = { depth: 0, revision: revision.peek() };
    const box = ref.current;
    if (!rows || !box) return;
    const { depth } = scrolled.current;
    const scroll = (): void => {
      box.scrollTop = presentTop(box) + depth;
    };
    scroll();
    // A term breaks its lines again once it knows its width.
    const observer = new ResizeObserver(scroll);
    for (const part of [box, ...box.children]) observer.observe(part);
    const timer = setTimeout(() => observer.disconnect(), SETTLING_MS);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, [rows]);
  const onScroll = (): void => {
    if (ref.current) scrolled.current.depth = Math.max(0, ref.current.scrollTop - presentTop(ref.current));
  };
  return { ref, onScroll };
}
