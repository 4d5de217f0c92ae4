// The Check view as the page lists it.

import type { ViewDefinition } from "../definition";

export const check: ViewDefinition = {
  name: "check",
  title: "Check",
  fields: {},
  examples: [
    {
      name: "A chain with a mistake",
      document: "(λx. x x) (I c)\n  →β (λx. x x) c\n  →β c c\n\n(λx y. x y) y\n  →β λy. y y",
    },
    {
      name: "Tests for a definition",
      document: "XOR = λa b. a (NOT b) b\n\nXOR TRUE TRUE =β FALSE\nXOR TRUE FALSE =β TRUE\nXOR FALSE TRUE →* TRUE",
    },
    { name: "A derivation to build", document: "(λx. x x) (I c) ⇒ ?" },
    {
      name: "A derivation with a mistake",
      document: ":derivation\nf (λy. I y) ↬ f (λy. y)   by AppR\n  λy. I y ↬ λy. y   by ξ\n    I y ↬ y   by β",
    },
  ],
};
