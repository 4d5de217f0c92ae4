// A term, with its redexes to click.

import { type Signal, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Foldable, Span } from "../../pkg/lambda_diamond.js";
import { face } from "../platform/face";
import { inform } from "../platform/messages";
import { isHeld, keepMenuShut } from "../platform/touch";
import { useColumns } from "./columns";
import { BLOCKED } from "./explaining";
import { fellowsAt, lightsOf, lightUp } from "./lighting";
import { cut, piecesOf, type Segment, UNCUT } from "./segments";
import { hasFewMarks, type Marking, renderLines, underlining } from "./term-lines";
import { offsetsOf } from "./typesetting";

export interface TermProps extends Marking {
  onPick?: ((path: string) => void) | undefined;
  /** With this, a click folds or unfolds a subterm, and makes no step. */
  folding?: { foldables: Foldable[]; onFold: (foldable: Foldable) => void } | undefined;
  /** The path of the redex under the pointer or in focus, if others want to know or to set it. */
  lit?: Signal<string | undefined> | undefined;
  /** Set on the current term: its plain text, or null if that is too long. */
  plain?: string | null | undefined;
  label?: string | undefined;
}

export function Term(props: TermProps): VNode {
  const { term, onPick, folding, chosen, numbers, dimmed, left, next, plain, label } = props;
  const element = useRef<HTMLDivElement>(null);
  const [columns, ruler] = useColumns();
  const ownLit = useSignal<string | undefined>(undefined);
  const lit = props.lit ?? ownLit;
  /** A variable with its fellows, or a subterm that is about to be folded. */
  const pointedAt = useSignal<Span[]>([]);
  const wantsFocus = useRef(false);
  const lastCut = useRef(UNCUT);
  /** They are measured only once the pointer needs them. */
  const offsets = useRef<[of: Segment[], Float32Array]>(undefined);
  const role = folding ? "fold" : onPick ? "pick" : "nothing";
  const looks = JSON.stringify([chosen, numbers, dimmed, left, next, role, columns, face.value]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `looks` stands for the props that it is made of
  const [segments, children] = useMemo(() => {
    const isUnderlined = folding ? (): boolean => false : underlining(props);
    lastCut.current = cut(term, { columns, isUnderlined, foldables: folding?.foldables ?? [] }, lastCut.current);
    return [lastCut.current.segments, renderLines(props, lastCut.current.lines, role)] as const;
  }, [term, looks]);
  const shown = useSignal({ term, segments });

  useLayoutEffect(() => {
    shown.value = { term, segments };
    if (pointedAt.peek().length > 0) pointedAt.value = [];
    // The button that was pressed is gone, and a keyboard must not be left nowhere.
    if (wantsFocus.current) (element.current?.querySelector("button") ?? element.current)?.focus();
    wantsFocus.current = false;
  }, [term, segments, shown, pointedAt]);

  useSignalEffect(() => {
    const redex = shown.value.term.redexes.find(({ path }) => path === lit.value);
    return redex && element.current ? lightUp(element.current, shown.value.segments, lightsOf(redex)) : undefined;
  });
  useSignalEffect(() => {
    const pointed = pointedAt.value;
    return pointed.length > 0 && element.current
      ? lightUp(element.current, shown.peek().segments, { pointed })
      : undefined;
  });

  const segmentOf = (event: Event): Segment | undefined =>
    segments[piecesOf(element.current).indexOf(event.target as Element)];
  const pathOf = (segment: Segment | undefined): string | undefined =>
    segment?.remarks.includes("blocked") ? undefined : term.redexes[segment?.target ?? segment?.innermost ?? -1]?.path;
  const light = (event: Event): void => {
    const segment = segmentOf(event);
    if (role === "pick") lit.value = pathOf(segment);
    if (role === "fold") pointedAt.value = segment?.handle ? [segment.handle.span] : [];
  };
  const point = (event: PointerEvent): void => {
    const segment = segmentOf(event);
    if (role === "fold" || !segment) return;
    const box = (event.target as Element).getBoundingClientRect();
    offsets.current = offsets.current?.[0] === segments ? offsets.current : [segments, offsetsOf(term)];
    const own = offsets.current[1].subarray(segment.start, segment.start + segment.text.length + 1);
    const [left = 0, right = 0] = [own[0], own.at(-1)];
    const offset = left + ((right - left) * (event.clientX - box.left)) / box.width;
    const position = segment.start + own.findLastIndex((start) => start <= offset);
    const fellows = fellowsAt(term, position);
    if (fellows.join() !== pointedAt.peek().join()) pointedAt.value = fellows;
  };
  const darken = (): void => {
    if (role === "pick") lit.value = undefined;
    pointedAt.value = [];
  };
  const pick = (event: MouseEvent): void => {
    if (isHeld(event)) return;
    const segment = segmentOf(event);
    const isByKey = event.detail === 0 && document.activeElement === event.target;
    if (folding) {
      wantsFocus.current = isByKey;
      if (segment?.handle) folding.onFold(segment.handle);
      return;
    }
    const path = pathOf(segment);
    if (segment?.remarks.includes("blocked")) inform(BLOCKED);
    const isSelecting =
      event.detail > 0 && getSelection()?.isCollapsed === false && !(event.target instanceof HTMLButtonElement);
    if (path === undefined || isSelecting) return;
    wantsFocus.current = !chosen && isByKey;
    darken();
    onPick?.(path);
  };
  const handlers = onPick && {
    onClick: pick,
    onPointerOver: light,
    onFocusIn: light,
    onFocusOut: darken,
    onContextMenu: keepMenuShut,
  };
  const isSparse = hasFewMarks(term) && !chosen && numbers !== "family";
  return (
    <div
      ref={element}
      class={`term${onPick ? " pickable" : ""}${numbers ? " numbered" : ""}${isSparse ? " sparse" : ""}`}
      data-testid={plain === undefined ? undefined : "current-term"}
      data-term={plain ?? undefined}
      tabIndex={onPick ? -1 : undefined}
      onPointerMove={point}
      onPointerDown={point}
      onPointerLeave={(event) => isHeld(event) || darken()}
      {...(label ? { role: "group", "aria-label": label } : {})}
      {...handlers}
    >
      {children}
      <i ref={ruler} class="ruler" />
    </div>
  );
}

export const toggled = <T,>(list: T[], item: T): T[] =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
