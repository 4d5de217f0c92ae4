// The elements of a term: a line for each line, and a piece for each segment.

import type { VNode } from "preact";
import type { ShownRedex, ShownTerm } from "../../pkg/lambda_diamond.js";
import { BLOCKED, excerpt } from "./explaining";
import type { Line, Segment } from "./segments";
import { COLUMN } from "./typesetting";

const NUMBER_KEYS = 9;
/** With more redexes than this, only the next one is marked. */
const MOST_MARKS = 6;
/** With more lines than this, the browser skips those out of sight, which keeps a step quick. */
const MANY_LINES = 20;
const REMARK_TITLES: Partial<Record<Segment["remarks"][number], string>> = {
  blocked: BLOCKED,
  hiding: "This name hides a redex.",
  renamed: "Renamed, so that no variable is captured.",
};

export interface Marking {
  term: ShownTerm;
  /** Makes the redexes toggles. Only these are underlined. */
  chosen?: string[] | undefined;
  /** `position` counts from the left. `family` is the number of the redex that it is a residual of. */
  numbers?: "position" | "family" | undefined;
  dimmed?: string[] | undefined;
  left?: string | undefined;
  /** The move that Step would make. */
  next?: string | undefined;
}

const marksCall = (term: ShownTerm): boolean => term.remarks.some(({ kind }) => kind === "call");

export const hasFewMarks = (term: ShownTerm): boolean => term.redexes.length > MOST_MARKS || marksCall(term);

export function underlining({ term, chosen, next }: Marking): (redex: ShownRedex) => boolean {
  const only = chosen ?? (marksCall(term) ? [] : hasFewMarks(term) ? [next] : undefined);
  const paths = only && new Set(only);
  return (redex) => paths?.has(redex.path) ?? true;
}

/** `role` is what a click does. */
export function renderLines(marking: Marking, lines: Line[], role: "nothing" | "pick" | "fold"): VNode[] {
  const { term, chosen, numbers, dimmed, left } = marking;
  const [chosenSet, dimmedSet] = [new Set(chosen), new Set(dimmed)];
  const isUnderlined = underlining(marking);
  const tone = (redex: ShownRedex): string | number => {
    if (dimmedSet.has(redex.path)) return "dim";
    return redex.colour ?? (numbers === "family" ? "dim" : "plain");
  };
  const numberOf = (redex: ShownRedex, position: number): string | number | undefined => {
    if (numbers === "family") return redex.family ?? "new";
    const isMarked = chosen !== undefined || isUnderlined(redex);
    return numbers && isMarked && position <= NUMBER_KEYS ? position : undefined;
  };
  const piece = (segment: Segment): VNode => {
    const { key, text, handle, setting = "" } = segment;
    if (handle) {
      const label = `${handle.isFolded ? "Unfold" : "Fold"} ${excerpt(term, handle.span)}`;
      return (
        <button key={key} type="button" class={`handle ${setting}`} aria-label={label}>
          {text}
        </button>
      );
    }
    const layers = segment.under.flatMap((redex, level) => `var(--line-${tone(redex)}) var(--level-${level})`);
    const style = layers.length > 0 ? `background: ${layers.join()}` : undefined;
    const redex = role === "fold" ? undefined : term.redexes[segment.target ?? -1];
    const classes = [...segment.remarks, setting].join(" ").trim();
    if (!redex) {
      const title = segment.remarks.map((kind) => REMARK_TITLES[kind]).find(Boolean);
      return (
        <span key={key} class={classes || undefined} style={style} title={title}>
          {text}
        </span>
      );
    }
    const position = (segment.target ?? 0) + 1;
    const number = numberOf(redex, position);
    const shared = {
      class: `target tone-${tone(redex)} ${classes}${redex.path === left ? " left" : ""}`,
      style,
      "data-number": number,
    };
    if (role === "nothing") {
      return (
        <span key={key} {...shared}>
          {text}
        </span>
      );
    }
    // A step renumbers most of these labels. If any style selected on `aria-label`, it would restyle the whole term.
    const notes = `${redex.path === left ? ", the left redex" : ""}${dimmedSet.has(redex.path) ? ", passed" : ""}`;
    return (
      <button
        key={key}
        type="button"
        {...shared}
        data-path={redex.path}
        data-key={position <= NUMBER_KEYS ? position : undefined}
        aria-pressed={chosen && chosenSet.has(redex.path)}
        aria-label={`${redex.rule ? `${redex.rule}-redex` : "Place"} ${number ?? position}:  ${excerpt(term, redex.span)}${notes}`}
      >
        {text}
      </button>
    );
  };
  return lines.map(({ key, indent, segments }) => (
    <div key={key} class={lines.length > MANY_LINES ? "long" : undefined} style={`padding-left: ${indent * COLUMN}em`}>
      {segments.map(piece)}
    </div>
  ));
}
