// What a calculation keeps in the work's selection.

import { isCount, listOf, orNull } from "../../state/checks";
import { field, type ValuesOf } from "../../state/selection";

export const calculationFields = {
  /** The line at hand. Null is the first in Present mode, and else the last. */
  line: field<number | null>("view", null, orNull(isCount)),
  /** The lines from which a part is worked out at once, each after the number of its calculation. */
  strides: field<[number, number][]>(
    "view",
    [],
    listOf((stride) => Array.isArray(stride) && stride.length === 2 && stride.every(isCount)),
  ),
};

/** For another calculation, what was chosen in the last one means nothing. */
export const FROM_THE_START = { line: null, strides: [] };

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof calculationFields> {}
}
