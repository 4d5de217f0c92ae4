// Where the keyboard is.

import { isPresenting } from "./presenting";

export const TEXT_FIELD = "input[type=text], textarea, [contenteditable]";
const USABLE = "button:enabled";

/** Call it just before a control goes. The nearest button that stays takes its focus, if it has it. */
export function handOnFocus(control: HTMLElement): void {
  // In a talk, Space would press the button that a pointer has never been near.
  if (!control.matches(isPresenting.peek() ? ":focus-visible" : ":focus")) return;
  const around: HTMLElement[] = [];
  for (let outer = control.parentElement; outer; outer = outer.parentElement) around.push(outer);
  queueMicrotask(() => {
    if (document.activeElement !== document.body) return;
    const nearest = around.find((outer) => outer.isConnected && outer.querySelector(USABLE));
    nearest?.querySelector<HTMLElement>(USABLE)?.focus({ preventScroll: true });
  });
}
