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

document.addEventListener("fullscreenchange", () => {
  if (!document.fullscreenElement) isPresenting.value = false;
});

effect(() => {
  document.documentElement.dataset.theme = theme.value;
  document.documentElement.classList.toggle("presenting", isPresenting.value);
});
