// What a proof keeps in the work's selection.

import { isCount, listOf } from "../../state/checks";
import { choiceField, field, flagField, type ValuesOf } from "../../state/selection";

export const INGREDIENTS = {
  nothing: "nothing",
  "parallel-steps": "parallel steps",
  "nested-redexes": "nested redexes in a parallel step",
  "reduction-under-lambda": "reduction under λ",
  renaming: "renaming in substitution",
  "first-correction": "the correction of the complete development on δ",
  "second-correction": "the correction of parallel β by value",
  occurrences: "the occurrences in the label",
} as const;

export type Ingredient = keyof typeof INGREDIENTS;

export const proofFields = {
  /** Whether the view shows its theorem's proof, and not its result. */
  proof: flagField(),
  /** The position of the beat at hand, and the numbers of the beats that are opened. */
  beat: field("view", 0, isCount),
  openedBeats: field<number[]>("view", [], listOf(isCount)),
  /** Whether a diagram with letters has turned into its instance. */
  onTerm: flagField(),
  without: choiceField(Object.keys(INGREDIENTS) as [Ingredient, ...Ingredient[]]),
};

declare module "../../state/selection" {
  interface Selection extends ValuesOf<typeof proofFields> {}
}
