// The Standardize view as the page lists it.

import { isCount, orNull } from "../../state/checks";
import { field, flagField, type ValuesOf } from "../../state/selection";
import { PAPER_TERM } from "../../state/setup";
import type { ViewDefinition } from "../definition";

const fields = {
  /** Stage 0 is the reduction as given. Null is the last, which is standard. */
  stage: field<number | null>("term", null, orNull(isCount)),
  showsRules: flagField(),
};

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof fields> {}
}

export const standardize: ViewDefinition = {
  name: "standardize",
  title: "Standardize",
  fields,
  examples: [
    { name: "It gets longer", document: "(λx. x x) (I (I c))", branches: [["aa", "a", ""]] },
    { name: "It gets shorter", document: "(λx. y) (I (I c))", branches: [["aa", "a", ""]] },
    { name: "It is only reordered", document: "f (I a) (I b) (I c)", branches: [["a", "fa", "ffa"]] },
    { name: "Not standard by name…", document: PAPER_TERM, branches: [["a", ""]] },
    { name: "…but standard by value", document: PAPER_TERM, branches: [["a", ""]], settings: { passing: "value" } },
    {
      name: "δ needs its argument first",
      document: ":use arithmetic\n(λx. succ x) (pred 3)",
      branches: [["a", "", ""]],
    },
  ],
};
