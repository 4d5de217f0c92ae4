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
    {
      name: "A false claim: single steps make a diamond",
      document: ":claim if M → N and M → P and N ≠ P\n  then for some Q: N → Q and P → Q",
    },
    { name: "A claim that no search refutes", document: ":claim if M ⇒ N then N ⇒ cdev M" },
    { name: "A derivation to build", document: "(λx. x x) (I c) ⇒ ?" },
    {
      name: "A derivation with a mistake",
      document: ":derivation\nf (λy. I y) ↬ f (λy. y)   by AppR\n  λy. I y ↬ λy. y   by ξ\n    I y ↬ y   by β",
    },
  ],
};
