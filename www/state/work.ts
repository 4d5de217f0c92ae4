// The one serializable state: a document, settings, a tree of steps, and the view with its selection.

import type { Edition, Notation, Pace, Preferences, Source, Strategy, Stride } from "../../pkg/lambda_diamond.js";
import { face } from "../platform/face";
import { initialSelection, type Selection, viewNames } from "./selection";

export const CURRENT_EDITION = 4;
export const PASSINGS = ["name", "value"] as const;
export const NAMINGS = ["auto", "words", "letters"] as const;
export const NOTATIONS = ["paper", "barendregt", "plfa", "pierce"] as const satisfies Notation[];
export const STRIDES = ["step", "definition"] as const satisfies Stride[];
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

export interface Settings {
  passing: (typeof PASSINGS)[number];
  names: (typeof NAMINGS)[number];
  eta: boolean;
  prelude: boolean;
  /** Of the reader. A text that was stored under an earlier one keeps the meaning that it had then. */
  edition: Edition;
  notation: Notation;
  strategy: Strategy;
  stride: Stride;
  deBruijn: boolean;
  brackets: boolean;
  fold: boolean;
  unfolded: string[];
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
  view: string;
  selection: Selection;
}

export const DEFAULT_SETTINGS: Settings = {
  passing: "name",
  names: "auto",
  eta: false,
  prelude: true,
  edition: CURRENT_EDITION,
  notation: "paper",
  strategy: "normal",
  stride: "step",
  deBruijn: false,
  brackets: false,
  fold: true,
  unfolded: [],
};

export function newWork(document: string): Work {
  return {
    document,
    draft: null,
    term: null,
    settings: DEFAULT_SETTINGS,
    steps: [],
    current: 0,
    view: viewNames[0] ?? "",
    selection: initialSelection(),
  };
}

/** What the history's steps are made in. */
export type Basis = Pick<Work, "document" | "term" | "settings">;

export const preferencesOf = (settings: Settings): Preferences => ({ ...settings, face: face.peek() });

export function sourceOf({ document, term, settings }: Basis): Source {
  return { text: document, ...(term === null ? {} : { term }), rules: settings, preferences: preferencesOf(settings) };
}

export const paceOf = ({ strategy, stride }: Settings): Pace => ({ strategy, stride });

/** What the editor shows. */
export const textOf = (work: Work): string => work.draft ?? work.document;
