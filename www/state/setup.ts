// Work as an example or a lesson's page sets it up.

import { graft } from "./history";
import type { Selection } from "./selection";
import { newWork, type Settings, type Work } from "./work";

export interface Setup {
  document: string;
  view?: string | undefined;
  settings?: Partial<Settings>;
  selection?: Partial<Selection>;
  /** The first is the current one. */
  branches?: string[][];
}

export function setUp({ document, view, settings, selection, branches = [] }: Setup): Work {
  const blank = newWork(document);
  const steps = branches.reduce((tree, moves) => graft(tree, 0, moves).steps, blank.steps);
  return {
    ...blank,
    view: view ?? blank.view,
    steps,
    current: branches[0]?.length ?? 0,
    settings: { ...blank.settings, ...settings },
    selection: { ...blank.selection, ...selection },
  };
}

export const PAPER_TERM = "(λx. x x) ((λy. y) c)";
