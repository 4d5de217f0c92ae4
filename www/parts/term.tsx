// A term, with its redexes to click.

import { type Signal, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { ShownRedex, ShownTerm } from "../../pkg/lambda_diamond.js";
import { inform } from "../platform/messages";
import { lightUp } from "./lighting";
import { type Block, cut, piecesOf, type Segment, UNCUT } from "./segments";

const NUMBER_KEYS = 9;
export const BLOCKED = "By value this is no redex yet: its argument is not a value.";
const REMARK_TITLES: Partial<Record<Segment["remarks"][number], string>> = {
  blocked: BLOCKED,
  hiding: "This name hides a redex.",
  renamed: "Renamed, so that no variable is captured or hidden.",
};

export interface TermProps {
  term: ShownTerm;
  onPick?: ((path: string) => void) | undefined;
  /** Makes the redexes toggles. Only these are underlined. */
  chosen?: string[] | undefined;
  /** `position` counts from the left. `family` is the number of the redex that it is a residual of. */
  numbers?: "position" | "family" | undefined;
  /** The path of the redex under the pointer or in focus, if others want to know or to set it. */
  lit?: Signal<string | undefined> | undefined;
  dimmed?: string[] | undefined;
  left?: string | undefined;
  /** Set on the current term: its plain text, or null if that is too long. */
  plain?: string | null | undefined;
  label?: string | undefined;
}

const excerpt = (term: ShownTerm, [from, to]: [number, number]): string =>
  to - from > 40 ? `${term.text.slice(from, from + 40)}…` : term.text.slice(from, to);

/** What contracting a redex would do. */
export function explain(term: ShownTerm, redex: ShownRedex): string {
  const [binder, ...uses] = redex.variables;
  if (redex.rule === "δ") return `δ: the rule for ${excerpt(term, redex.span)} applies.`;
  if (redex.rule === "η") return "η: this function only passes its argument on, so the λ can go.";
  if (!redex.argument) return `β: ${excerpt(term, redex.span)} is a redex itself.`;
  const argument = excerpt(term, redex.argument);
  if (!binder || binder[0] < redex.target[1] || /\s/.test(term.text[redex.target[1]] ?? ""))
    return `β: ${argument} is passed to the function.`;
  const name = excerpt(term, binder);
  if (uses.length === 0) return `β: ${name} does not occur, so ${argument} is dropped.`;
  return `β: ${argument} replaces ${name} in ${uses.length === 1 ? "one place" : `${uses.length} places`}.`;
}

function render(props: TermProps, blocks: Block[]): VNode[] {
  const { term, chosen, numbers, dimmed, left } = props;
  const [chosenSet, dimmedSet] = [new Set(chosen), new Set(dimmed)];
  const tone = (redex: ShownRedex): string | number => {
    if (dimmedSet.has(redex.path)) return "dim";
    return redex.colour ?? (numbers === "family" ? "dim" : "plain");
  };
  const piece = (segment: Segment): VNode => {
    const layers = segment.under.flatMap((redex, level) => `var(--line-${tone(redex)}) var(--level-${level})`);
    const style = layers.length > 0 ? `background: ${layers.join()}` : undefined;
    const redex = term.redexes[segment.target ?? -1];
    const classes = segment.remarks.join(" ");
    if (!redex) {
      const title = segment.remarks.map((kind) => REMARK_TITLES[kind]).find(Boolean);
      return (
        <span key={segment.key} class={classes || undefined} style={style} title={title}>
          {segment.text}
        </span>
      );
    }
    const position = (segment.target ?? 0) + 1;
    const hasKey = position <= NUMBER_KEYS;
    const number = numbers === "family" ? (redex.family ?? "new") : numbers && hasKey ? position : undefined;
    const shared = {
      class: `target tone-${tone(redex)} ${classes}${redex.path === left ? " left" : ""}`,
      style,
      "data-number": number,
    };
    if (!props.onPick)
      return (
        <span key={segment.key} {...shared}>
          {segment.text}
        </span>
      );
    const notes = `${redex.path === left ? ", the left redex" : ""}${dimmedSet.has(redex.path) ? ", passed" : ""}`;
    return (
      <button
        key={segment.key}
        type="button"
        {...shared}
        data-path={redex.path}
        data-key={hasKey ? position : undefined}
        aria-pressed={chosen && chosenSet.has(redex.path)}
        aria-label={`${redex.rule}-redex${number ? ` ${number}` : ""}:  ${excerpt(term, redex.span)}${notes}`}
      >
        {segment.text}
      </button>
    );
  };
  return blocks.map((block) => (
    <div key={block.key} class={blocks.length > 1 ? "long" : undefined}>
      {block.segments.map(piece)}
    </div>
  ));
}

export function Term(props: TermProps): VNode {
  const { term, onPick, chosen, numbers, dimmed, left, plain, label } = props;
  const element = useRef<HTMLDivElement>(null);
  const ownLit = useSignal<string | undefined>(undefined);
  const lit = props.lit ?? ownLit;
  const wantsFocus = useRef(false);
  const lastCut = useRef(UNCUT);
  const looks = JSON.stringify([chosen, numbers, dimmed, left, Boolean(onPick)]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `looks` stands for the props that it is made of
  const [segments, children] = useMemo(() => {
    const underlined = chosen && new Set(chosen);
    lastCut.current = cut(term, (redex) => underlined?.has(redex.path) ?? true, lastCut.current);
    return [lastCut.current.segments, render(props, lastCut.current.blocks)] as const;
  }, [term, looks]);
  const shown = useSignal({ term, segments });

  useLayoutEffect(() => {
    shown.value = { term, segments };
    // The button that was pressed is gone, and a keyboard must not be left nowhere.
    if (wantsFocus.current) (element.current?.querySelector("button") ?? element.current)?.focus();
    wantsFocus.current = false;
  }, [term, segments, shown]);

  useSignalEffect(() => {
    const redex = shown.value.term.redexes.find(({ path }) => path === lit.value);
    return redex && element.current ? lightUp(element.current, shown.value.segments, redex) : undefined;
  });

  const segmentOf = (event: Event): Segment | undefined =>
    segments[piecesOf(element.current).indexOf(event.target as Element)];
  const pathOf = (segment: Segment | undefined): string | undefined =>
    segment?.remarks.includes("blocked") ? undefined : term.redexes[segment?.target ?? segment?.innermost ?? -1]?.path;
  const light = (event: Event): void => {
    lit.value = pathOf(segmentOf(event));
  };
  const darken = (): void => {
    lit.value = undefined;
  };
  const pick = (event: MouseEvent): void => {
    const [segment, path] = [segmentOf(event), pathOf(segmentOf(event))];
    if (segment?.remarks.includes("blocked")) inform(BLOCKED);
    const isSelecting =
      event.detail > 0 && getSelection()?.isCollapsed === false && !(event.target instanceof HTMLButtonElement);
    if (path === undefined || isSelecting) return;
    wantsFocus.current = !chosen && event.detail === 0 && document.activeElement === event.target;
    darken();
    onPick?.(path);
  };
  const handlers = onPick && {
    onClick: pick,
    onPointerOver: light,
    onPointerLeave: darken,
    onFocusIn: light,
    onFocusOut: darken,
  };
  return (
    <div
      ref={element}
      class={`term${onPick ? " pickable" : ""}${numbers ? " numbered" : ""}`}
      data-testid={plain === undefined ? undefined : "current-term"}
      data-term={plain ?? undefined}
      tabIndex={onPick ? -1 : undefined}
      {...(label ? { role: "group", "aria-label": label } : {})}
      {...handlers}
    >
      {children}
    </div>
  );
}

export const toggled = <T,>(list: T[], item: T): T[] =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
