// The Meaning view as the page lists it.

import { calculationFields } from "../../panels/calculation/fields";
import { isText, listOf } from "../../state/checks";
import { choiceField, field, type ValuesOf } from "../../state/selection";
import type { ViewDefinition } from "../definition";

export const TOPICS = [
  ["tree", "Böhm tree"],
  ["sem", "by its clauses"],
  ["soundness", "soundness"],
] as const;

export const DOMAINS = [
  ["closures", "closures"],
  ["tables-of-two", "tables over 0, 1"],
  ["tables-of-three", "tables over 0, 1, 2"],
  ["counting", "counting symbols"],
] as const;

const fields = {
  ...calculationFields,
  valuation: field("work", "", isText),
  meaningTopic: choiceField(["tree", "sem", "soundness"]),
  domain: choiceField(["closures", "tables-of-two", "tables-of-three", "counting"]),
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
  isUnderMore: true,
  isAboutSteps: true,
  fields,
  examples: [
    { name: "Y f, an infinite tree", document: "Y f", selection: { compare: "Θ f" } },
    { name: "⊥, and not found yet", document: "λx. x Ω (I x) ((λz. z z z) (λz. z z z))" },
    { name: "A meaning, clause by clause", document: "(λx. f x) a", selection: { meaningTopic: "sem" } },
    {
      name: "1 and 3 have one table",
      document: "1",
      selection: { meaningTopic: "sem", domain: "tables-of-two", compare: "3" },
    },
    { name: "A step keeps the meaning", document: "(λx. f x x) a", selection: { meaningTopic: "soundness" } },
    {
      name: "A domain that is no model",
      document: "(λx. x x) a",
      selection: { meaningTopic: "soundness", domain: "counting" },
    },
  ],
};
