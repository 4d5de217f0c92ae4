// The keys that work anywhere on the page.

import { isCovered, reading, turnTo } from "../lessons/state";
import { tileKeys } from "../panels/graph/flips";
import { pointedStep } from "../panels/graph/why";
import { player } from "../parts/player";
import { isOverlaid, isPresenting, present } from "../platform/modes";
import { forward } from "../state/jobs";
import { takeBeat } from "../state/motion";
import { viewNames } from "../state/selection";
import { goBack, goTo, inTurn, isBehind, update, work } from "../state/store";
import { showKeys, showQrCode } from "./dialogs";

function move(by: number): void {
  if (takeBeat(by < 0)) return;
  const [own, { lesson, at = 0 } = {}] = [player.peek(), reading.peek()];
  if (isCovered.peek()) {
    // An exercise or a prediction hides the history, so a clicker turns the page.
    if (isPresenting.peek() && lesson?.pages[at + by]) void turnTo(lesson, at + by);
  } else if (own) own(by);
  else if (by > 0) forward();
  else void inTurn(async () => goBack());
}

function turnView(by: number): void {
  const view = viewNames.at((viewNames.indexOf(work.peek().view) + by) % viewNames.length);
  if (view) update({ view });
}

/** In the term that has the focus, or else in the first that can be clicked. */
function pickRedex(number: string): void {
  const term = document.activeElement?.closest(".pickable") ?? document.querySelector(".pickable");
  term?.querySelector<HTMLElement>(`[data-key="${number}"]`)?.click();
}

const ALWAYS: Record<string, () => void> = {
  "?": showKeys,
  q: showQrCode,
  p: () => present(!isPresenting.peek()),
  t: () => tileKeys.peek()?.point(),
  f: () => tileKeys.peek()?.flip(),
  w: () => pointedStep.peek()?.(),
  "[": () => turnView(-1),
  "]": () => turnView(1),
  ArrowRight: () => move(1),
  ArrowLeft: () => move(-1),
};

/** Outside Present mode these scroll. */
const PRESENTING: Record<string, () => void> = {
  PageDown: () => move(1),
  ArrowDown: () => move(1),
  " ": () => move(1),
  PageUp: () => move(-1),
  ArrowUp: () => move(-1),
  Home: () => goTo(0),
  Escape: () => present(false),
};

export function onKey(event: KeyboardEvent): void {
  const { key, target } = event;
  const isIn = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  if (event.defaultPrevented || isOverlaid() || isIn("input[type=text], textarea, [contenteditable]")) return;
  // A key that is held down must not ask for more than the engine can keep up with.
  if (event.repeat && isBehind()) {
    event.preventDefault();
    return;
  }
  // AltGr, which some keyboards need for brackets, reports as Control and Alt.
  const isCommand = event.metaKey || (event.ctrlKey && !event.altKey);
  if (isCommand && key.toLowerCase() === "z") move(event.shiftKey ? 1 : -1);
  if (isCommand || (event.altKey && key.startsWith("Arrow"))) return;
  // A clicker sends PageDown wherever the focus is. Other keys belong to a control that uses them.
  if (!key.startsWith("Page") && (isIn("select, input[type=range]") || (key === " " && isIn("button, summary, input"))))
    return;
  const action = /^[1-9]$/.test(key)
    ? () => pickRedex(key)
    : (ALWAYS[key.length === 1 ? key.toLowerCase() : key] ?? (isPresenting.peek() ? PRESENTING[key] : undefined));
  if (!action) return;
  event.preventDefault();
  action();
}
