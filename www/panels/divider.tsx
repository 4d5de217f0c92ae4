// The divider between the text and the picture.

import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { recall, remember } from "../platform/storage";
import { PAPER_TERM } from "../state/setup";
import { editorText, work } from "../state/store";

const USUAL = 41;
/** A pane that is dragged narrower than this closes. */
const LEAST = 12;
const KEY_STEP = 6;

const stored = Number.parseFloat(recall("localStorage", "divider") ?? "");
/** The text's share of the width, in percent. Until the user chooses, the style sheet does. */
const share = signal(stored >= 0 && stored <= 100 ? stored : undefined);

function divide(percent: number | undefined): void {
  const snapped =
    percent === undefined ? undefined : percent < LEAST ? 0 : percent > 100 - LEAST ? 100 : Math.round(percent);
  share.value = snapped;
  remember("localStorage", "divider", String(snapped));
}

export const isDividedByUser = computed(() => share.value !== undefined);

export function dividerStyle(): string | undefined {
  const text = share.value;
  if (text === undefined) return undefined;
  const closed = { 0: "--side-visibility: hidden", 100: "--picture-visibility: hidden" }[text] ?? "";
  return `--text-share: ${text}fr; --picture-share: ${100 - text}fr; ${closed}`;
}

function drag(event: PointerEvent & { currentTarget: HTMLElement }): void {
  const panes = event.currentTarget.parentElement?.getBoundingClientRect();
  if (panes && event.currentTarget.hasPointerCapture(event.pointerId)) {
    divide((100 * (event.clientX - panes.left)) / panes.width);
  }
}

function press(event: KeyboardEvent): void {
  const now = share.peek() ?? USUAL;
  const moves: Record<string, number | undefined> = {
    ArrowLeft: Math.min(now - KEY_STEP, 100 - LEAST),
    ArrowRight: Math.max(now + KEY_STEP, LEAST),
    Home: 0,
    End: 100,
    Enter: undefined,
  };
  if (!(event.key in moves)) return;
  event.preventDefault();
  divide(moves[event.key]);
}

/** The term that the page opens with has all the room that it needs. */
const isNeeded = computed(
  () => share.value !== undefined || editorText.value !== PAPER_TERM || work.value.steps.length > 0,
);

export function Divider(): VNode {
  if (!isNeeded.value) return <div class="divider" inert />;
  return (
    <hr
      class="divider"
      aria-label="Divider between the text and the picture"
      aria-orientation="vertical"
      aria-valuenow={share.value ?? USUAL}
      title="Drag to divide the room. A double click resets it."
      tabIndex={0}
      onPointerDown={(event) => {
        // The keys for forward and back must not go to it after a drag.
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onDblClick={() => divide(undefined)}
      onKeyDown={press}
    />
  );
}
