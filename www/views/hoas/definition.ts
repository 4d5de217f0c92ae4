// The HOAS view as the page lists it.

import { calculationFields } from "../../panels/calculation/fields";
import { isText } from "../../state/checks";
import { choiceField, field, type ValuesOf } from "../../state/selection";
import type { ViewDefinition } from "../definition";

/** Each with its name, and with what its calculation takes. */
export const TOPICS = {
  square: ["A left step, and its encoding"],
  compositionality: ["Substitution, and its encoding", "Substitute"],
  substitution: ["Substitution", "Substitute"],
  composition: ["Two substitutions", "Substitute"],
  swapping: ["Swapping", "Swap"],
  equivariance: ["Swapping, and a parallel step", "Swap"],
  freshness: ["Freshness", "The variable"],
  occurrences: ["Counting occurrences", "The variable"],
  alpha: ["α-equality, by swapping", "The other term"],
  depth: ["Recursion: depth"],
  no: ["Recursion: no", "The variable"],
  enc: ["Recursion: enc"],
  cdev: ["Recursion: the complete development"],
  "bound-variables": ["Recursion: the bound variables"],
} as const;

export type HoasTopic = keyof typeof TOPICS;

const fields = {
  ...calculationFields,
  operands: field("work", "", isText),
  hoasTopic: choiceField(Object.keys(TOPICS) as [HoasTopic, ...HoasTopic[]]),
  /** Which of the square's two steps the derivation is of. */
  derived: choiceField(["encoded", "nextLeft"]),
};

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof fields> {}
}

export const hoas: ViewDefinition = {
  name: "hoas",
  title: "Binding",
  isUnderMore: true,
  isAboutSteps: true,
  fields,
  examples: [
    { name: "A β-step, encoded", document: "(λx. x x) c" },
    { name: "A δ-step, encoded", document: ":const not yes no\n:delta not yes = no\nnot yes" },
    { name: "A substitution that must rename", document: "λy. x y", selection: { hoasTopic: "substitution" } },
    {
      name: "Two substitutions that do not commute",
      document: "x y",
      selection: { hoasTopic: "composition", operands: "x := a; y := x" },
    },
    { name: "Clauses that define nothing", document: "λx. x y", selection: { hoasTopic: "bound-variables" } },
  ],
};
