// What has been chosen in the views. Each view brings its own fields, so this file knows none of them by name.

import { type Check, isCount, isFlag, oneOf, orNull } from "./checks";

/** A field starts afresh in another view, when another term becomes current, when the history goes, or never. */
type Lifetime = "view" | "term" | "history" | "work";

export interface Field<T> {
  initial: T;
  lasts: Lifetime;
  /** Whether it names a node of the history. */
  isNode?: boolean;
  /** For a stored value. `isNode` tests for a node of the stored history. */
  check: (value: unknown, isNode: Check) => boolean;
}

export type Fields = Record<string, Field<unknown>>;
export type ValuesOf<F extends Fields> = { [Name in keyof F]: F[Name]["initial"] };

export const field = <T>(lasts: Lifetime, initial: T, check: Field<T>["check"]): Field<T> => ({
  initial,
  lasts,
  check,
});
export const flagField = (): Field<boolean> => field("work", false, isFlag);
export const nodeField = (lasts: Lifetime): Field<number | null> => ({
  ...field<number | null>(lasts, null, (value, isNode) => orNull(isNode)(value)),
  isNode: true,
});

/** The first choice is the initial one. */
export function choiceField<T extends string>(choices: readonly [T, ...T[]]): Field<T> {
  return field("work", choices[0], oneOf(choices));
}

const SHARED = {
  /** Whether the view's picture is its derivation. */
  derivation: flagField(),
  /** Whether that of a parallel step has the labels of standardization. */
  labels: flagField(),
  /** The number of the step whose derivation is open. */
  why: field<number | null>("view", null, orNull(isCount)),
  /** The beat up to which a diagram is drawn. Null is the first in Present mode, and else the last. */
  drawn: field<number | null>("view", null, orNull(isCount)),
  /** For scrambled steps. */
  seed: field("work", 1, isCount),
};

/** Each view adds its fields to this interface. */
export interface Selection extends ValuesOf<typeof SHARED> {}

export const allFields: Fields = { ...SHARED };
/** The names of the views. New work opens in the first. */
export const viewNames: string[] = [];

export function registerView(name: string, own: Fields): void {
  viewNames.push(name);
  Object.assign(allFields, own);
}

function initialValues(...lifetimes: Lifetime[]): Partial<Selection> {
  const chosen = Object.entries(allFields).filter(([, { lasts }]) => lifetimes.includes(lasts));
  return Object.fromEntries(chosen.map(([name, { initial }]) => [name, initial]));
}

export const initialSelection = (): Selection => initialValues("view", "term", "history", "work") as Selection;
export const forNewView = (old: Selection): Selection => ({ ...old, ...initialValues("view") });
export const forNewTerm = (old: Selection): Selection => ({ ...forNewView(old), ...initialValues("term") });
export const forNewHistory = (old: Selection): Selection => ({ ...forNewTerm(old), ...initialValues("history") });

/** What has been chosen in the current term. It still means the same under other rules. */
export function choicesInTerm(selection: Selection): Partial<Selection> {
  const isKept = ([name]: [string, unknown]): boolean => allFields[name]?.lasts === "term" && !allFields[name].isNode;
  return Object.fromEntries(Object.entries(selection).filter(isKept));
}
