// The Develop view as the page lists it.

import { isPath, listOf, orNull } from "../../state/checks";
import { choiceField, field, type ValuesOf } from "../../state/selection";
import type { ViewDefinition } from "../definition";

export const DEVELOP_PICTURES = ["family", "triangle", "orders"] as const;

const fields = {
  /** The set. Null is the view's own suggestion. */
  chosen: field<string[] | null>("term", null, orNull(listOf(isPath))),
  /** The steps so far of the user's own order. */
  order: field<string[]>("term", [], listOf(isPath)),
  developPicture: choiceField(DEVELOP_PICTURES),
};

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof fields> {}
}

export const develop: ViewDefinition = {
  name: "develop",
  title: "Develop",
  fields,
  examples: [
    { name: "All parallel steps at once", document: "(λx. x a) (I (λy. I y))" },
    {
      name: "Copied, erased and created",
      document: "(λf. f (f a)) ((λx y. y) (I b))",
      selection: { chosen: [""], developPicture: "triangle" },
    },
    { name: "The complete development is not the normal form", document: "(λx. x a) (λy. (λz. z) y)" },
    {
      name: "Every order ends",
      document: "(λx. x x) (I (I c))",
      selection: { chosen: ["", "a"], developPicture: "orders" },
    },
  ],
};
