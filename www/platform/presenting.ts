// Whether the page is in front of a room.

import { signal } from "@preact/signals";

export const isPresenting = signal(false);
