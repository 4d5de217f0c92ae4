// The HOAS view as the page lists it.

import type { ViewDefinition } from "../definition";

export const hoas: ViewDefinition = {
  name: "hoas",
  title: "HOAS",
  isAboutSteps: true,
  fields: {},
  examples: [
    { name: "A β-step, encoded", document: "(λx. x x) c" },
    { name: "A δ-step, encoded", document: ":const not yes no\n:delta not yes = no\nnot yes" },
  ],
};
