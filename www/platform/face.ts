// The face that terms are set in. Like the theme, it belongs to the browser and not to the work.

import { signal } from "@preact/signals";
import type { Face } from "../../pkg/lambda_diamond.js";

export const FACES = ["book", "typewriter"] as const satisfies Face[];

export const face = signal<Face>("book");
