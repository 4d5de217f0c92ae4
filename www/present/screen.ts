// How the page behaves in front of a room: its controls wait for the pointer, and none keeps the focus.

import { effect } from "@preact/signals";
import { isPresenting } from "../platform/presenting";
import { isFullScreen } from "./talk";

const CONTROLS_STAY_MS = 2_500;

export const isOverlaid = (): boolean => document.querySelector(":popover-open, dialog[open]") !== null;

export function watchScreen(): void {
  const root = document.documentElement;
  effect(() => void root.classList.toggle("presenting", isPresenting.value));
  document.addEventListener("fullscreenchange", () => {
    isFullScreen.value = document.fullscreenElement !== null;
  });

  let fading: ReturnType<typeof setTimeout> | undefined;
  function showControls(): void {
    if (!isPresenting.peek()) return;
    root.classList.add("pointed");
    clearTimeout(fading);
    fading = setTimeout(() => root.classList.remove("pointed"), CONTROLS_STAY_MS);
  }
  addEventListener("pointerdown", showControls);
  // A browser also reports a pointer at rest, when the page changes under it.
  addEventListener("pointermove", (event) => (event.movementX || event.movementY) && showControls());

  /** After a click or a choice, too, Space must move on. */
  function release(selector: string): void {
    setTimeout(() => {
      const focused = document.activeElement;
      if (isPresenting.peek() && !isOverlaid() && focused instanceof HTMLElement && focused.matches(selector))
        focused.blur();
    });
  }
  addEventListener("click", (event) => event.detail > 0 && release("button, summary, [type=checkbox]"));
  addEventListener("change", () => release("select"));
}
