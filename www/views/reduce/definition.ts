// The Reduce view as the page lists it.

import { graphFields } from "../../panels/graph/fields";
import { stepFields } from "../../panels/steps/fields";
import { choiceField, type ValuesOf } from "../../state/selection";
import { PAPER_TERM } from "../../state/setup";
import type { ViewDefinition } from "../definition";

export const PICTURES = ["graph", "tree", "diagram"] as const;

const fields = { ...graphFields, picture: choiceField(PICTURES), ...stepFields };

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof fields> {}
}

export const reduce: ViewDefinition = {
  name: "reduce",
  title: "Reduce",
  fields,
  examples: [
    { name: "The paper’s example", document: PAPER_TERM },
    { name: "A binder must be renamed", document: "(λx y. x y) y" },
    { name: "A cube", document: "I f (I f) (I f)" },
    { name: "Ω, a loop", document: "(λx. x x) (λx. x x)" },
    { name: "A cycle of five", document: "M = λx y. y y y x x y\nM M I", selection: { layout: "force" } },
    { name: "An infinite graph", document: "(λx. y) ((λz. z z z) (λz. z z z))" },
    {
      name: "Two strategies part ways",
      document: "(λx. x x) (I (I c))",
      selection: { strategies: ["normal", "applicative"] },
    },
    { name: "Blocked by value", document: PAPER_TERM, settings: { passing: "value" } },
    { name: "Constants and δ-rules", document: ":use arithmetic\n(λx. mul x x) (add 1 2)" },
    { name: "3 + (1 + 2): 651 terms", document: "ADD 3 (ADD 1 2)" },
    { name: "5 + (3 + 2): 74,761 terms", document: "ADD 5 (ADD 3 2)", selection: { graphSize: 100_000 } },
    { name: "Factorial", document: "fac = λn. ISZERO n 1 (MUL n (fac (PRED n)))\nfac 3" },
    {
      name: "A program, by definition",
      document: "fact = Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n))))\nfact 2",
      settings: { stride: "definition" },
    },
  ],
};
