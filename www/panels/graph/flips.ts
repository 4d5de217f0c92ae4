// Flips the user's path across a tile of the graph: by a click, a drag or a key.

import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import type { ShownFlip } from "../../../pkg/lambda_diamond.js";
import { announcement } from "../../platform/messages";
import { perform } from "../../state/motion";
import { goTo } from "../../state/store";

/** While the graph has tiles to flip: what the keys for "next tile" and "flip" do. */
export const tileKeys = signal<{ point: () => void; flip: () => void } | undefined>(undefined);

export const flipAt = (flips: ShownFlip[], item: number | undefined): ShownFlip | undefined =>
  flips.find(({ handle, tile }) => item === handle || item === tile);

/** The old path stays in the history, as a branch. */
export const flip = ({ steps }: ShownFlip): void => perform({ name: "flip", beats: 1 }, () => goTo(0, steps));

export function useTileKeys(
  flips: ShownFlip[],
  pointed: ShownFlip | undefined,
  onPoint: (item: number | undefined) => void,
): void {
  useLayoutEffect(() => {
    const [first] = flips;
    const point = (): void => {
      const next = (pointed && flips[flips.indexOf(pointed) + 1]) ?? first;
      if (!next) return;
      onPoint(next.handle);
      announcement.value = next.text;
    };
    const flipPointed = (tile: ShownFlip): void => {
      // The caption is then about the new path, and not about the tile.
      onPoint(undefined);
      flip(tile);
    };
    tileKeys.value = first && { point, flip: () => flipPointed(pointed ?? first) };
    return () => {
      tileKeys.value = undefined;
    };
  });
}
