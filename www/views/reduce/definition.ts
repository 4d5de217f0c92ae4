// The Reduce view as the page lists it.

import { graphFields } from "../../panels/graph/fields";
import { stepFields } from "../../panels/steps/fields";
import { choiceField, type ValuesOf } from "../../state/selection";
import { PAPER_TERM } from "../../state/setup";
import type { Example, ViewDefinition } from "../definition";

export const PICTURES = ["graph", "tree", "diagram"] as const;

const fields = { ...graphFields, picture: choiceField(PICTURES), ...stepFields };

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof fields> {}
}

export const GALLERY: Example[] = [
  { name: "A cube", document: "f (I a) (I b) (I c)", why: "Three redexes that leave each other alone." },
  {
    name: "A cube of four dimensions",
    document: "f (I a) (I b) (I c) (I d)",
    why: "Each further independent redex doubles the graph.",
  },
  {
    name: "A square becomes a hypercube",
    document: "(λx. f x x) (g (I a) (I b))",
    why: "Copying the argument turns its two redexes into four.",
  },
  {
    name: "A grid of double edges",
    document: "(λx. x x x) (I (I c))",
    why: "Either redex of I (I c) gives I c, and the argument is copied three times.",
  },
  {
    name: "A funnel",
    document: "(λx. y) (f (I a) (I b))",
    why: "The outer step throws the argument away, so it leads to y from every corner.",
  },
  { name: "Ω, a loop", document: "(λx. x x) (λx. x x)", why: "Its only step makes the same term again." },
  {
    name: "A cycle of five",
    document: "M = λx y. y y y x x y\nM M I",
    why: "Each term has one redex, and the fifth step comes back to the start.",
  },
  {
    name: "An infinite graph",
    document: "(λx. y) ((λz. z z z) (λz. z z z))",
    why: "The argument grows for ever, and the outer step can always drop it.",
  },
];

export const reduce: ViewDefinition = {
  name: "reduce",
  title: "Reduce",
  isAboutSteps: true,
  fields,
  examples: [
    { name: "The paper’s example", document: PAPER_TERM },
    { name: "A binder must be renamed", document: "(λx y. x y) y" },
    {
      name: "Two strategies part ways",
      document: "(λx. x x) (I (I c))",
      selection: { strategies: ["normal", "applicative"] },
    },
    { name: "A graph to draw", document: ":graph\nW I (I I)" },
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
