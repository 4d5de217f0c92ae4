// The Meaning view as the page lists it.

import { isText, listOf } from "../../state/checks";
import { field, type ValuesOf } from "../../state/selection";
import type { ViewDefinition } from "../definition";

const fields = {
  /** The address of each click in the Böhm tree. */
  opened: field<string[]>("term", [], listOf(isText)),
  compare: field("work", "", isText),
};

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof fields> {}
}

export const meaning: ViewDefinition = {
  name: "meaning",
  title: "Meaning",
  isAboutSteps: true,
  fields,
  examples: [
    { name: "Y f, an infinite tree", document: "Y f", selection: { compare: "Θ f" } },
    { name: "⊥, and not found yet", document: "λx. x Ω (I x) ((λz. z z z) (λz. z z z))" },
  ],
};
