// The Types view as the page lists it.

import { isCount } from "../../state/checks";
import { choiceField, field, type ValuesOf } from "../../state/selection";
import type { ViewDefinition } from "../definition";

export const TYPE_PICTURES = ["derivation", "inference", "combinators"] as const;

const fields = {
  typePicture: choiceField(TYPE_PICTURES),
  inferenceStage: field("term", 0, isCount),
};

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof fields> {}
}

export const types: ViewDefinition = {
  name: "types",
  title: "Types",
  isUnderMore: true,
  isAboutSteps: true,
  fields,
  examples: [
    { name: "A type grows more general", document: "(λf x. K x (f x)) (λn:N. n)" },
    { name: "Inferring the type of S", document: "λx y z. x z (y z)", selection: { typePicture: "inference" } },
    { name: "A term with no type", document: "λx. x x" },
    { name: "No type, until a step is made", document: "(λi. i i) (λx. x)" },
    { name: "A polymorphic let", document: "let same = λg. g in same same" },
    { name: "To S, K and I", document: "λx y. y x", selection: { typePicture: "combinators" } },
  ],
};
