// The one serializable state: a document, settings, a tree of steps, and the view with its selection.

import type { Source, Strategy } from "../../pkg/lambda_diamond.js";

export const VIEWS = ["reduce", "develop", "church-rosser", "standardize", "meaning", "hoas"] as const;
export const PASSINGS = ["name", "value"] as const;
export const NAMINGS = ["auto", "words", "letters"] as const;
export const PICTURES = ["graph", "tree", "diagram"] as const;
export const DEVELOP_PICTURES = ["triangle", "orders"] as const;
export const SIDES = ["steps", "sets", "branches"] as const;
export const LAYOUTS = ["layered", "force"] as const;
export const STRATEGIES = [
  "normal",
  "applicative",
  "left",
  "head",
  "call-by-name",
  "call-by-value",
  "head-spine",
  "hybrid-normal",
  "hybrid-applicative",
  "complete",
] as const satisfies Strategy[];
export const MAX_GRAPH_SIZE = 200_000;

export type View = (typeof VIEWS)[number];

export interface Settings {
  passing: (typeof PASSINGS)[number];
  names: (typeof NAMINGS)[number];
  eta: boolean;
  prelude: boolean;
  strategy: Strategy;
  deBruijn: boolean;
  fold: boolean;
  unfolded: string[];
}

/** What has been chosen about the current term. It starts afresh when another term becomes current. */
export interface Choices {
  /** Develop: the set, and the order in which it is being developed. Null is the view's own suggestion. */
  chosen: string[] | null;
  order: string[];
  /** Church–Rosser: the redexes of each side, and the node at the top if it is not the current one. */
  left: string[] | null;
  right: string[] | null;
  top: number | null;
  /** The picture's spot whose edge is opened into its single steps. */
  edge: number | null;
  stage: number;
  /** Meaning: the address of each click in the Böhm tree. */
  opened: string[];
}

export interface Selection extends Choices {
  picture: (typeof PICTURES)[number];
  layout: (typeof LAYOUTS)[number];
  /** How many terms of the graph have been asked for. */
  graphSize: number;
  strategies: Strategy[];
  lacking: boolean;
  /** Whether a theorem's view is laid over the reduction graph. */
  overGraph: boolean;
  developPicture: (typeof DEVELOP_PICTURES)[number];
  /** Whether the view's proof tree is open. */
  derivation: boolean;
  sides: (typeof SIDES)[number];
  withCdev: boolean;
  leftBranch: number | null;
  rightBranch: number | null;
  tile: number;
  seed: number;
  compare: string;
}

/** Node 0 of the history is the document's term. Step `i` makes node `i + 1` from its parent. */
export type Step = [parent: number, move: string];

export interface Work {
  /** The text that the steps belong to. */
  document: string;
  /** The editor's text, while it is not yet or cannot be the document. */
  draft: string | null;
  /** Which of the document's terms. Null is the last. */
  term: number | null;
  settings: Settings;
  steps: Step[];
  current: number;
  view: View;
  selection: Selection;
}

export const DEFAULT_SETTINGS: Settings = {
  passing: "name",
  names: "auto",
  eta: false,
  prelude: true,
  strategy: "normal",
  deBruijn: false,
  fold: true,
  unfolded: [],
};

export const NO_CHOICES: Choices = {
  chosen: null,
  order: [],
  left: null,
  right: null,
  top: null,
  edge: null,
  stage: 0,
  opened: [],
};

/** What loses its meaning with the history. */
export const NO_HISTORY_SELECTION = { ...NO_CHOICES, graphSize: 0, leftBranch: null, rightBranch: null, tile: 0 };

export const DEFAULT_SELECTION: Selection = {
  ...NO_HISTORY_SELECTION,
  picture: "graph",
  layout: "layered",
  strategies: [],
  lacking: false,
  overGraph: false,
  developPicture: "triangle",
  derivation: false,
  sides: "steps",
  withCdev: false,
  seed: 1,
  compare: "",
};

export function newWork(document: string): Work {
  return {
    document,
    draft: null,
    term: null,
    settings: DEFAULT_SETTINGS,
    steps: [],
    current: 0,
    view: "reduce",
    selection: DEFAULT_SELECTION,
  };
}

/** What the history's steps are made in. */
export type Basis = Pick<Work, "document" | "term" | "settings">;

export function sourceOf({ document, term, settings }: Basis): Source {
  return { text: document, ...(term === null ? {} : { term }), rules: settings, preferences: settings };
}

/** What the editor shows. */
export const textOf = (work: Work): string => work.draft ?? work.document;

export function isOneOf<T extends string>(choices: readonly T[], value: unknown): value is T {
  return (choices as readonly unknown[]).includes(value);
}
