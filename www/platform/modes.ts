// The theme, and the pace of motion.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { FACES, face } from "./face";
import { isDark, systemPaper } from "./palette";
import { recall, remember } from "./storage";

export const THEMES = ["auto", "light", "dark"] as const;
type ThemeChoice = (typeof THEMES)[number];

const stored = recall("localStorage", "theme");
export const themeChoice = signal<ThemeChoice>(THEMES.find((choice) => choice === stored) ?? "auto");

function watchMedia(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return matches;
}

const prefersDark = watchMedia("(prefers-color-scheme: dark)");
export const hasForcedColours = watchMedia("(forced-colors: active)");

/** Forced colours decide the paper, whatever theme is chosen, and the redexes' colours must stand out on it. */
export const theme = computed(() => {
  const preferred = prefersDark.value ? "dark" : "light";
  if (hasForcedColours.value) return isDark(systemPaper()) ? "dark" : "light";
  return themeChoice.value === "auto" ? preferred : themeChoice.value;
});

export function chooseTheme(choice: ThemeChoice): void {
  themeChoice.value = choice;
  remember("localStorage", "theme", choice);
}

face.value = FACES.find((choice) => choice === recall("localStorage", "face")) ?? "book";

export const PACES = ["instant", "fast", "normal", "slow", "beat by beat"] as const;
export type Pace = (typeof PACES)[number];

export const motionPace = signal<Pace>(PACES.find((pace) => pace === recall("localStorage", "pace")) ?? "normal");
export const prefersStills = watchMedia("(prefers-reduced-motion: reduce)");

export function choosePace(pace: Pace): void {
  motionPace.value = pace;
  remember("localStorage", "pace", pace);
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
  document.documentElement.dataset.face = face.value;
});
