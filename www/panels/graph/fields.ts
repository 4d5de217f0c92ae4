// What the graph keeps in the work's selection.

import type { Strategy } from "../../../pkg/lambda_diamond.js";
import { MAX_GRAPH_SIZE } from "../../platform/limits";
import { isFlag, listOf, oneOf, orNull, upTo } from "../../state/checks";
import { choiceField, field, flagField } from "../../state/selection";
import { STRATEGIES } from "../../state/work";

export const LAYOUTS = ["layered", "force"] as const;

export const graphFields = {
  /** For a graph that is too large for a shape. */
  layout: choiceField(LAYOUTS),
  /** How many terms have been asked for. */
  graphSize: field("history", 0, upTo(MAX_GRAPH_SIZE)),
  /** Whether all of it is shown, rather than the part round the current term. Null leaves it to the rest. */
  wholeGraph: field<boolean | null>("history", null, orNull(isFlag)),
  strategies: field<Strategy[]>("work", [], listOf(oneOf(STRATEGIES))),
  lacking: flagField(),
  /** Whether a theorem is shown on the graph, and not in a picture of its own. */
  overGraph: flagField(),
};
