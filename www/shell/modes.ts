// The theme and Present mode.

import { computed, effect, signal } from "@preact/signals";
import { recall, remember } from "../state/shelf";
import { isOneOf } from "../state/work";

export const THEMES = ["auto", "light", "dark"] as const;
type ThemeChoice = (typeof THEMES)[number];

const stored = recall("localStorage", "theme");
export const themeChoice = signal<ThemeChoice>(isOneOf(THEMES, stored) ? stored : "auto");

const darkness = matchMedia("(prefers-color-scheme: dark)");
const prefersDark = signal(darkness.matches);
darkness.addEventListener("change", () => {
  prefersDark.value = darkness.matches;
});

export const theme = computed(() =>
  themeChoice.value === "auto" ? (prefersDark.value ? "dark" : "light") : themeChoice.value,
);

export function chooseTheme(choice: ThemeChoice): void {
  themeChoice.value = choice;
  remember("localStorage", "theme", choice);
}

export const isPresenting = signal(false);

export function present(on: boolean): void {
  isPresenting.value = on;
  // Space must move on, and not press the button that began the talk.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  // A browser may refuse full screen; the mode works in a window too.
  if (on) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

export const isOverlaid = (): boolean => document.querySelector(":popover-open, dialog[open]") !== null;

// The browser leaves full screen on Escape, even one that was meant for a menu.
document.addEventListener("fullscreenchange", () => {
  if (!document.fullscreenElement && !isOverlaid()) isPresenting.value = false;
});

// After a click, too, Space must move on.
addEventListener("click", (event) => {
  if (!isPresenting.peek() || event.detail === 0) return;
  setTimeout(() => {
    const focused = document.activeElement;
    if (!isOverlaid() && focused instanceof HTMLElement && focused.matches("button, summary, [type=checkbox]"))
      focused.blur();
  });
});

effect(() => {
  document.documentElement.dataset.theme = theme.value;
  document.documentElement.classList.toggle("presenting", isPresenting.value);
});
