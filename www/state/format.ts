// Work as text: the format of links, saved files and the browser's storage. See docs/formats.md.

import { Allow, parse as parsePartial } from "partial-json";
import { MAX_STEPS, MAX_WORK_BYTES, megabytes } from "../platform/limits";
import { type Check, isCount, isFlag, isRecord, isText, listOf, oneOf, orNull, upTo } from "./checks";
import { without } from "./history";
import { allFields, forNewHistory, initialSelection, type Selection, viewNames } from "./selection";
import {
  CURRENT_EDITION,
  DEFAULT_SETTINGS,
  NAMINGS,
  NOTATIONS,
  newWork,
  PASSINGS,
  type Settings,
  STRATEGIES,
  STRIDES,
  type Step,
  type Work,
} from "./work";

const FORMAT = "lambda-diamond work";
const LATEST_VERSION = 4;

type Checks<T> = Record<keyof T, Check>;

const SETTINGS: Checks<Settings> = {
  passing: oneOf(PASSINGS),
  names: oneOf(NAMINGS),
  eta: isFlag,
  prelude: isFlag,
  edition: (value) => value !== 0 && upTo(CURRENT_EDITION)(value),
  notation: oneOf(NOTATIONS),
  strategy: oneOf(STRATEGIES),
  stride: oneOf(STRIDES),
  deBruijn: isFlag,
  brackets: isFlag,
  fold: isFlag,
  unfolded: listOf(isText),
};

function selectionChecks(isNode: Check): Checks<Selection> {
  const named = Object.entries(allFields);
  return Object.fromEntries(
    named.map(([name, { check }]) => [name, (value: unknown) => check(value, isNode)]),
  ) as Checks<Selection>;
}

/** Work, and a sentence on what had to be left out of it. */
export interface Salvage {
  work: Work;
  damage: string | undefined;
}

/** A field that is left out has its default. So has one that makes no sense, and its name joins `damaged`. */
function fields<T extends object>(source: unknown, defaults: T, checks: Checks<T>, damaged: Set<string>): T {
  const result = { ...defaults };
  for (const [key, value] of Object.entries(isRecord(source) ? source : {})) {
    if (!Object.hasOwn(checks, key)) continue;
    if (checks[key as keyof T](value)) result[key as keyof T] = value as T[keyof T];
    else damaged.add(key);
  }
  return result;
}

const isStep = (step: unknown, at: number): step is Step =>
  at < MAX_STEPS && Array.isArray(step) && upTo(at)(step[0]) && isText(step[1]);

/** A step that hangs from no earlier node goes, with all that follow it. */
function withSoundSteps(work: Work, damaged: Set<string>): Work {
  const unsound = work.steps.flatMap((step, at) => (isStep(step, at) ? [] : at + 1));
  if (unsound.length === 0) return work;
  damaged.add("steps");
  const steps = work.steps.map((step, at): Step => (isStep(step, at) ? step : [0, ""]));
  const history = without({ steps, current: work.current }, unsound);
  return { ...work, ...history, selection: forNewHistory(work.selection) };
}

/** Up to version 3, Meaning and HOAS shared the field `given`. */
function withOwnFields(selection: unknown, view: string): unknown {
  if (!isRecord(selection) || !("given" in selection)) return selection;
  return { ...selection, [view === "meaning" ? "valuation" : "operands"]: selection.given };
}

function salvage(source: Partial<Record<keyof Work, unknown>>, damaged = new Set<string>()): Work {
  const isNode = upTo(Array.isArray(source.steps) ? source.steps.length : 0);
  const checks: Checks<Work> = {
    document: isText,
    draft: orNull(isText),
    term: orNull(isCount),
    settings: isRecord,
    steps: Array.isArray,
    current: isNode,
    view: oneOf(viewNames),
    selection: isRecord,
  };
  const top = fields(source, newWork(""), checks, damaged);
  const work = {
    ...top,
    settings: fields(source.settings, DEFAULT_SETTINGS, SETTINGS, damaged),
    selection: fields(withOwnFields(source.selection, top.view), initialSelection(), selectionChecks(isNode), damaged),
  };
  return withSoundSteps(work, damaged);
}

export function withoutDefaults<T extends object>(value: T, defaults: T): Partial<T> {
  const differs = ([key, field]: [string, unknown]): boolean =>
    JSON.stringify(field) !== JSON.stringify(defaults[key as keyof T]);
  return Object.fromEntries(Object.entries(value).filter(differs)) as Partial<T>;
}

/** Some work, with other values for some of its fields, settings and choices. */
export function revised(work: Work, change: Record<string, unknown>): Salvage {
  const within = (key: "settings" | "selection"): object => ({ ...work[key], ...(change[key] as object) });
  const damaged = new Set<string>();
  const result = salvage({ ...work, ...change, settings: within("settings"), selection: within("selection") }, damaged);
  const [first] = damaged;
  return { work: result, damage: first && `its “${first}” makes no sense` };
}

/** It passes the reader's own checks first, so nothing is written that cannot be read back. */
export function writeWork(given: Work): string {
  const work = salvage(given);
  return JSON.stringify({
    format: FORMAT,
    version: LATEST_VERSION,
    ...withoutDefaults(work, newWork("")),
    settings: withoutDefaults(work.settings, DEFAULT_SETTINGS),
    selection: withoutDefaults(work.selection, initialSelection()),
  });
}

/** As `writeWork`, for a link or a file, which are read only up to a size. */
export function exportWork(work: Work): string {
  const text = writeWork(work);
  if (new Blob([text]).size > MAX_WORK_BYTES) {
    throw new Error(
      `This work is larger than the limit of ${megabytes(MAX_WORK_BYTES)}. Shorten its text, or clear its history.`,
    );
  }
  return text;
}

export const looksLikeWork = (text: string): boolean => /^\s*\{\s*"/.test(text);

/** Half a document is worth having, but half a move could be taken for another move. */
function parseCutOff(text: string): unknown {
  try {
    const [sure, hopeful] = [parsePartial(text, Allow.COLLECTION), parsePartial(text, Allow.COLLECTION | Allow.STR)];
    const source = { ...sure, document: hopeful.document, draft: hopeful.draft ?? null };
    if (isText(source.document)) return source;
  } catch {
    // The message below covers this too.
  }
  throw new Error("The saved work is damaged or cut off.");
}

/** It fails only if the text is not work of a known version at all. */
export function readWork(text: string): Salvage {
  let source: unknown;
  let isCutOff = false;
  try {
    source = JSON.parse(text);
  } catch {
    source = parseCutOff(text);
    isCutOff = true;
  }
  if (!isRecord(source) || source.format !== FORMAT || !isCount(source.version) || source.version === 0) {
    throw new Error("This is not work saved by Lambda Diamond.");
  }
  if (Number(source.version) > LATEST_VERSION) {
    throw new Error(`This work has version ${source.version}, which needs a newer release of Lambda Diamond.`);
  }
  const damaged = new Set<string>();
  const work = salvage(source, damaged);
  const isFromFirst = source.version === 1 || (isRecord(source.settings) && source.settings.firstEdition === true);
  // A default is not stored, and in version 3 that was the third edition.
  if (source.version === 3 && work.settings.edition === CURRENT_EDITION) work.settings.edition = 3;
  // Until version 4, the derivation of a parallel step always had its labels.
  if (Number(source.version) < 4 && work.selection.derivation) work.selection.labels = true;
  // And Develop opened on the triangle, with the graph as another picture.
  const { selection } = work;
  if (Number(source.version) < 4 && work.view === "develop" && selection.developPicture === "family") {
    selection.developPicture = selection.overGraph ? "family" : "triangle";
  }
  if (Number(source.version) < 3) {
    work.settings.edition = isFromFirst ? 1 : 2;
    // Standardize opened on its first stage then, and a default is not stored.
    if (work.view === "standardize") work.selection.stage ??= 0;
  }
  const [first] = damaged;
  const fault = isCutOff ? "is cut off" : first && `is damaged: its “${first}” makes no sense`;
  return { work, damage: fault && `The saved work ${fault}. Its text and every valid step have been opened.` };
}
