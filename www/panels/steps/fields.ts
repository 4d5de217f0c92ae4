// What the list of steps keeps in the work's selection.

import { type Check, isFlag, isPath, listOf } from "../../state/checks";
import { field, nodeField } from "../../state/selection";

function isFold(isNode: Check): Check {
  return (value) => Array.isArray(value) && isNode(value[0]) && isPath(value[1]) && isFlag(value[2]);
}

export const stepFields = {
  /** The subterms that have been folded or unfolded in place, oldest first. */
  folds: field<[node: number, path: string, isOpen: boolean][]>("history", [], (value, isNode) =>
    listOf(isFold(isNode))(value),
  ),
  /** The end of the move that is opened: a run into its steps, or a β-step into its substitution. */
  openedRun: nodeField("history"),
};
