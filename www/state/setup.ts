// The examples menu. A lesson's pages are set up in the same way.

import { graft } from "./history";
import { newWork, type Selection, type Settings, type View, type Work } from "./work";

export interface Setup {
  document: string;
  view?: View;
  settings?: Partial<Settings>;
  selection?: Partial<Selection>;
  /** The first is the current one. */
  branches?: string[][];
}

export function setUp({ document, view = "reduce", settings, selection, branches = [] }: Setup): Work {
  const blank = newWork(document);
  const steps = branches.reduce((tree, moves) => graft(tree, 0, moves).steps, blank.steps);
  return {
    ...blank,
    view,
    steps,
    current: branches[0]?.length ?? 0,
    settings: { ...blank.settings, ...settings },
    selection: { ...blank.selection, ...selection },
  };
}

export const PAPER_TERM = "(λx. x x) ((λy. y) c)";
const byValue = { passing: "value" } as const;

export const EXAMPLES: Record<View, (Omit<Setup, "view"> & { name: string })[]> = {
  reduce: [
    { name: "The paper’s example", document: PAPER_TERM },
    { name: "A binder must be renamed", document: "(λx y. x y) y" },
    { name: "A cube", document: "I f (I f) (I f)" },
    { name: "Ω, a loop", document: "(λx. x x) (λx. x x)" },
    { name: "A cycle of five", document: "M = λx y. y y y x x y\nM M I", selection: { layout: "force" } },
    { name: "An infinite graph", document: "(λx. y) ((λz. z z z) (λz. z z z))" },
    {
      name: "Two strategies part ways",
      document: "(λx. x x) (I (I c))",
      selection: { strategies: ["normal", "applicative"] },
    },
    { name: "Blocked by value", document: PAPER_TERM, settings: byValue },
    { name: "Constants and δ-rules", document: ":use arithmetic\n(λx. mul x x) (add 1 2)" },
    { name: "3 + (1 + 2): 651 terms", document: "ADD 3 (ADD 1 2)" },
    { name: "5 + (3 + 2): 74,761 terms", document: "ADD 5 (ADD 3 2)", selection: { graphSize: 100_000 } },
    { name: "Factorial", document: "fac = λn. ISZERO n 1 (MUL n (fac (PRED n)))\nfac 3" },
  ],
  develop: [
    { name: "Copied, erased and created", document: "(λf. f (f a)) ((λx y. y) (I b))", selection: { chosen: [""] } },
    { name: "cdev is not the normal form", document: "(λx. x a) (λy. (λz. z) y)" },
    {
      name: "Every order ends",
      document: "(λx. x x) (I (I c))",
      selection: { chosen: ["", "a"], developPicture: "orders" },
    },
  ],
  "church-rosser": [
    { name: "The paper’s diamond", document: PAPER_TERM },
    {
      name: "The corner before cdev",
      document: "(λx. x x) (I a) (I b)",
      selection: { sides: "sets", left: ["f"], right: ["fa"], withCdev: true },
    },
    {
      name: "Tiling two branches",
      document: "(λx. x x) (I (I c))",
      branches: [
        ["", "f", "a"],
        ["aa", "a"],
      ],
      selection: { sides: "branches" },
    },
    {
      name: "No normal form, and still they meet",
      document: "Y (I f)",
      branches: [
        ["", ""],
        ["a", "fb"],
      ],
      selection: { sides: "branches" },
    },
  ],
  standardize: [
    { name: "It gets longer", document: "(λx. x x) (I (I c))", branches: [["aa", "a", ""]] },
    { name: "It gets shorter", document: "(λx. y) (I (I c))", branches: [["aa", "a", ""]] },
    { name: "It is only reordered", document: "f (I a) (I b) (I c)", branches: [["a", "fa", "ffa"]] },
    { name: "Not standard by name…", document: PAPER_TERM, branches: [["a", ""]] },
    { name: "…but standard by value", document: PAPER_TERM, branches: [["a", ""]], settings: byValue },
    {
      name: "δ needs its argument first",
      document: ":use arithmetic\n(λx. succ x) (pred 3)",
      branches: [["a", "", ""]],
    },
  ],
  meaning: [
    { name: "Y f, an infinite tree", document: "Y f", selection: { compare: "Θ f" } },
    { name: "⊥, and not found yet", document: "λx. x Ω (I x) ((λz. z z z) (λz. z z z))" },
  ],
  hoas: [
    { name: "A β-step, encoded", document: "(λx. x x) c" },
    { name: "A δ-step, encoded", document: ":const not yes no\n:delta not yes = no\nnot yes" },
  ],
};
