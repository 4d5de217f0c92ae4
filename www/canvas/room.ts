// The room that the picture on the page has. The engine sizes labels for it.

import { signal } from "@preact/signals";
import type { Room } from "../../pkg/lambda_diamond.js";

/** A change of less than this is not worth a new layout. */
const GRAIN = 20;
/** A canvas with less has been dragged out of the way. */
const LEAST = 100;

export const pictureRoom = signal<Room>({ width: 1060, height: 620 });

export function reportRoom([exactWidth = 0, exactHeight = 0]: Float32Array): void {
  const width = GRAIN * Math.floor(exactWidth / GRAIN);
  const height = GRAIN * Math.floor(exactHeight / GRAIN);
  const isNew = width !== pictureRoom.peek().width || height !== pictureRoom.peek().height;
  if (isNew && Math.min(width, height) >= LEAST) pictureRoom.value = { width, height };
}
