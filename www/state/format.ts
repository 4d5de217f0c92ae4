// Work as text: the format of links, saved files and the browser's storage. See docs/formats.md.

import { Allow, parse as parsePartial } from "partial-json";
import { without } from "./history";
import {
  DEFAULT_SELECTION,
  DEFAULT_SETTINGS,
  DEVELOP_PICTURES,
  isOneOf,
  LAYOUTS,
  MAX_GRAPH_SIZE,
  NAMINGS,
  NO_HISTORY_SELECTION,
  newWork,
  PASSINGS,
  PICTURES,
  type Selection,
  type Settings,
  SIDES,
  STRATEGIES,
  type Step,
  VIEWS,
  type Work,
} from "./work";

const FORMAT = "lambda-diamond work";
const VERSION = 1;
export const MAX_WORK_BYTES = 16 << 20;
export const MAX_STEPS = 10_000;

type Check = (value: unknown) => boolean;
type Checks<T> = Record<keyof T, Check>;

const isText: Check = (value) => typeof value === "string";
const isFlag: Check = (value) => typeof value === "boolean";
const isPath: Check = (value) => typeof value === "string" && /^[fab]*$/.test(value);
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const upTo =
  (most: number): Check =>
  (value) =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most;
const isCount = upTo(2 ** 31);
const oneOf =
  (choices: readonly string[]): Check =>
  (value) =>
    isOneOf(choices, value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const orNull =
  (check: Check): Check =>
  (value) =>
    value === null || check(value);

const SETTINGS: Checks<Settings> = {
  passing: oneOf(PASSINGS),
  names: oneOf(NAMINGS),
  eta: isFlag,
  prelude: isFlag,
  strategy: oneOf(STRATEGIES),
  deBruijn: isFlag,
  fold: isFlag,
  unfolded: listOf(isText),
};

const selectionChecks = (isNode: Check): Checks<Selection> => ({
  chosen: orNull(listOf(isPath)),
  order: listOf(isPath),
  left: orNull(listOf(isPath)),
  right: orNull(listOf(isPath)),
  top: orNull(isNode),
  edge: orNull(isCount),
  stage: isCount,
  opened: listOf(isText),
  picture: oneOf(PICTURES),
  layout: oneOf(LAYOUTS),
  graphSize: upTo(MAX_GRAPH_SIZE),
  strategies: listOf(oneOf(STRATEGIES)),
  lacking: isFlag,
  overGraph: isFlag,
  developPicture: oneOf(DEVELOP_PICTURES),
  derivation: isFlag,
  sides: oneOf(SIDES),
  withCdev: isFlag,
  leftBranch: orNull(isNode),
  rightBranch: orNull(isNode),
  tile: isCount,
  seed: isCount,
  compare: isText,
});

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
  return { ...work, ...history, selection: { ...work.selection, ...NO_HISTORY_SELECTION } };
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
    view: oneOf(VIEWS),
    selection: isRecord,
  };
  const work = {
    ...fields(source, newWork(""), checks, damaged),
    settings: fields(source.settings, DEFAULT_SETTINGS, SETTINGS, damaged),
    selection: fields(source.selection, DEFAULT_SELECTION, selectionChecks(isNode), damaged),
  };
  return withSoundSteps(work, damaged);
}

function withoutDefaults<T extends object>(value: T, defaults: T): Partial<T> {
  const differs = ([key, field]: [string, unknown]): boolean =>
    JSON.stringify(field) !== JSON.stringify(defaults[key as keyof T]);
  return Object.fromEntries(Object.entries(value).filter(differs)) as Partial<T>;
}

/** It passes the reader's own checks first, so nothing is written that cannot be read back. */
export function writeWork(given: Work): string {
  const work = salvage(given);
  return JSON.stringify({
    format: FORMAT,
    version: VERSION,
    ...withoutDefaults(work, newWork("")),
    settings: withoutDefaults(work.settings, DEFAULT_SETTINGS),
    selection: withoutDefaults(work.selection, DEFAULT_SELECTION),
  });
}

/** As `writeWork`, for a link or a file, which are read only up to a size. */
export function exportWork(work: Work): string {
  const text = writeWork(work);
  if (new Blob([text]).size > MAX_WORK_BYTES) {
    throw new Error("This work is larger than the limit of 16 MB. Shorten its text, or clear its history.");
  }
  return text;
}

export const looksLikeWork = (text: string): boolean => /^\s*\{\s*"/.test(text);

export const newerVersion = (what: string, version: number): Error =>
  new Error(`This ${what} has version ${version}, which needs a newer release of Lambda Diamond.`);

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
  if (source.version !== VERSION) throw newerVersion("work", Number(source.version));
  const damaged = new Set<string>();
  const work = salvage(source, damaged);
  const [first] = damaged;
  const fault = isCutOff ? "is cut off" : first && `is damaged: its “${first}” makes no sense`;
  return { work, damage: fault && `The saved work ${fault}. Its text and every valid step have been opened.` };
}
