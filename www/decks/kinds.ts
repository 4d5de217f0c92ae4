// The kinds of exercise, as the form offers them. docs/formats.md says what each needs.

import { INGREDIENTS } from "../panels/proof/fields";

export interface Offer {
  /** The word of `@exercise`, and then any fixed `@given`. */
  key: string;
  name: string;
  /** What the field for its term is called, if not just that. */
  term?: string;
  /** What the teacher has to give. */
  given?: { label: string; hint: string; isList?: boolean; choices?: Record<string, string> };
  /** A name for each of the reductions that it is about. */
  branches?: string[];
  /** Whether each of them is a single step. */
  isSingle?: boolean;
  hasStrategy?: boolean;
  /** Whether no term can be generated for it, so that it cannot be personal. */
  isFixed?: boolean;
}

const HIDDEN = "A term that is an answer. It is not shown";
const ONE_REDUCTION = ["The reduction"];
const TWO_SIDES = ["The left side", "The right side"];
const { nothing: _, ...BREAKABLE } = INGREDIENTS;
const RELATIONS = {
  step: "a step →",
  left: "a left step ↬",
  parallel: "a parallel step ⇒",
  labelled: "a labelled parallel step",
  standard: "a standard sequence",
  encoded: "an encoded step",
  type: "a type",
};

export const OFFERS: Offer[] = [
  { key: "next", name: "Type the next step", hasStrategy: true },
  { key: "next any", name: "Type any one step" },
  { key: "reduction", name: "Write the whole reduction", hasStrategy: true },
  { key: "reduction result", name: "Give the normal form", hasStrategy: true },
  { key: "redex", name: "Click the strategy’s redex", hasStrategy: true },
  { key: "tick", name: "Multiple choice: which statements hold?", term: "Definitions, if any", isFixed: true },
  { key: "words", name: "Answer in words", term: "A term to show, if any", isFixed: true },
  {
    key: "define",
    name: "Define a term",
    term: "Definitions, if any",
    given: { label: "The name to define", hint: "EVEN" },
    isFixed: true,
  },
  { key: "list redexes", name: "List the redexes", isFixed: true },
  { key: "list subterms", name: "List the subterms", isFixed: true },
  { key: "brackets", name: "Put in all brackets" },
  { key: "brackets fewest", name: "Leave out brackets" },
  { key: "free", name: "Mark the free variables" },
  {
    key: "binder",
    name: "Click a variable’s binder",
    given: { label: "Which variable, counted from the left", hint: "3" },
  },
  {
    key: "alpha",
    name: "Say which terms are α-equal",
    given: { label: "The other terms, one on each line", hint: "λz. z y", isList: true },
  },
  { key: "variant", name: "Give each binder its own name", isFixed: true },
  { key: "substitute", name: "Carry out a substitution", given: { label: "The substitution", hint: "x := g y" } },
  { key: "to-indices", name: "Convert to indices" },
  { key: "from-indices", name: "Convert from indices" },
  { key: "shift", name: "Make a step with indices", hasStrategy: true },
  { key: "draw", name: "Draw the reduction graph" },
  { key: "graph shape", name: "Find a term for a graph’s shape", term: HIDDEN },
  { key: "graph", name: "Find a term with so many reducts", term: HIDDEN },
  { key: "meet", name: "Reduce two terms to a common one", given: { label: "The second term", hint: "m (Y m)" } },
  {
    key: "find",
    name: "Find a term with a property",
    term: "Definitions, if any",
    given: { label: "A formula about M", hint: "M is closed and M → M" },
  },
  {
    key: "decide",
    name: "Say that a claim holds, or refute it",
    term: "Definitions, if any",
    given: { label: "The claim, with “:: yes” after it if it holds", hint: "if M → N then M ≠ N" },
  },
  {
    key: "proof",
    name: "Fill the holes of a proof",
    term: "Definitions, if any",
    given: { label: "The lemma, the case, and reasons, terms or case", hint: "triangle beta terms" },
  },
  { key: "reach", name: "Reach a term by clicks", branches: ONE_REDUCTION, isFixed: true },
  { key: "residuals", name: "Mark the residuals", branches: ["The step"], isSingle: true },
  { key: "cdev", name: "Type the complete development" },
  { key: "label", name: "Give a parallel step’s label" },
  { key: "diamond", name: "Close a diamond", branches: TWO_SIDES, isSingle: true },
  { key: "tile", name: "Close the last tile", branches: TWO_SIDES },
  { key: "standard", name: "Find the standard reduction", branches: ONE_REDUCTION },
  { key: "flip", name: "Flip tiles until it is standard", branches: ONE_REDUCTION },
  { key: "cases", name: "List the cases of Plotkin’s proof", branches: ONE_REDUCTION },
  {
    key: "counterexample",
    name: "Find a counterexample",
    term: HIDDEN,
    given: { label: "Without", hint: "renaming", choices: BREAKABLE },
  },
  { key: "derivation", name: "Build a derivation", given: { label: "Of", hint: "step", choices: RELATIONS } },
  { key: "type", name: "Give the type" },
  { key: "inhabit", name: "Find a term for a type", term: HIDDEN },
];
