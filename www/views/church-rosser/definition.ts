// The Church–Rosser view as the page lists it.

import { proofFields } from "../../panels/proof/fields";
import { isCount, isFlag, isPath, listOf, orNull } from "../../state/checks";
import { choiceField, field, flagField, nodeField, type ValuesOf } from "../../state/selection";
import { PAPER_TERM } from "../../state/setup";
import type { ViewDefinition } from "../definition";

export const SIDES = ["steps", "sets", "branches"] as const;

const fields = {
  ...proofFields,
  sides: choiceField(SIDES),
  /** Whether a conversion that the document ends in is shown in place of the first kind of sides. */
  conversion: field("history", true, isFlag),
  /** The redexes of each side. Null is the view's own suggestion. */
  left: field<string[] | null>("term", null, orNull(listOf(isPath))),
  right: field<string[] | null>("term", null, orNull(listOf(isPath))),
  /** The node at the top, if it is not the current one. */
  top: nodeField("term"),
  /** The picture's spot whose edge is opened into its single steps. */
  edge: field<number | null>("view", null, orNull(isCount)),
  withCdev: flagField(),
  leftBranch: nodeField("history"),
  rightBranch: nodeField("history"),
  tile: field("history", 0, isCount),
};

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof fields> {}
}

export const churchRosser: ViewDefinition = {
  name: "church-rosser",
  title: "Church–Rosser",
  fields,
  examples: [
    { name: "The paper’s diamond", document: PAPER_TERM },
    {
      name: "A corner before the complete development",
      document: "(λx. x x) (I a) (I b)",
      selection: { sides: "sets", left: ["f"], right: ["fa"], withCdev: true },
    },
    {
      name: "Tiling two branches",
      document: "(λx. x x) (I (I c))",
      branches: [
        ["", "f", "a"],
        ["aa", "a"],
      ],
      selection: { sides: "branches" },
    },
    { name: "A conversion: neither term reduces to the other", document: "Y m =β m (Y m)" },
    {
      name: "A zigzag falls into a valley",
      document: "I a (I a)\n  ← (λx. x x) (I a)\n  → (λx. x x) a\n  ← (λx. I x x) a\n  → I a a",
    },
    {
      name: "No normal form, and still they meet",
      document: "Y (I f)",
      branches: [
        ["", ""],
        ["a", "fb"],
      ],
      selection: { sides: "branches" },
    },
  ],
};
