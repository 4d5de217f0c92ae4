// The beats by which a view builds its picture. Next and Back go through them.

import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { isPresenting } from "../platform/presenting";
import { isEmbedded } from "../platform/storage";
import { perform } from "./motion";
import { select, work } from "./store";
import type { Work } from "./work";

export interface Beats {
  /** The beat that some work is at. One beyond the last stands for the last. */
  at: (work: Work) => number;
  last: number;
  go: (beat: number) => void;
  /** What a beat shows, for the speaker. */
  describe: (beat: number) => string | Promise<string>;
}

/** Those of the view that is shown, if it has beats of its own. */
export const ownBeats = signal<Beats | undefined>(undefined);

export const placeIn = ({ at, last }: Beats, some: Work = work.peek()): number => Math.min(at(some), last);

export function useBeats(beats: Beats | undefined): void {
  useLayoutEffect(() => {
    if (!beats) return;
    ownBeats.value = beats;
    return () => {
      ownBeats.value = undefined;
    };
  });
}

/** Where Next leads through a picture, its result is not given away. */
export const opensAtFirstBeat = (): boolean => isPresenting.value || isEmbedded;

export const DRAWING = { name: "drawing", beats: 1 };

/**
 * For a diagram that is drawn part by part, where a clicker can do that. `parts` says what each beat adds.
 * Gives the beat at hand, or nothing if the diagram is whole.
 */
export function useDrawing(parts: string[], isShown: boolean): number | undefined {
  const last = parts.length - 1;
  const hasClicker = isShown && opensAtFirstBeat();
  const beats: Beats = {
    at: ({ selection }) => selection.drawn ?? 0,
    last,
    go: (beat) => perform(DRAWING, () => select({ drawn: beat, edge: null })),
    describe: (beat) => parts[beat] ?? "",
  };
  useBeats(hasClicker ? beats : undefined);
  const beat = beats.at(work.value);
  return hasClicker && beat < last ? beat : undefined;
}
