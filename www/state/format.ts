// Work as text: the format of links, saved files and the browser's storage. See docs/formats.md.

import {
  DEFAULT_SELECTION,
  DEFAULT_SETTINGS,
  DEVELOP_PICTURES,
  isOneOf,
  LAYOUTS,
  MAX_GRAPH_SIZE,
  NAMINGS,
  newWork,
  PASSINGS,
  PICTURES,
  type Selection,
  type Settings,
  SIDES,
  STRATEGIES,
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

const isTree: Check = (steps) =>
  Array.isArray(steps) &&
  steps.length <= MAX_STEPS &&
  steps.every((step, at) => Array.isArray(step) && upTo(at)(step[0]) && isText(step[1]));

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

/** A field that is left out has its default. */
function fields<T extends object>(source: unknown, defaults: T, checks: Checks<T>): T {
  const result = { ...defaults };
  for (const [key, value] of Object.entries(source ?? {})) {
    if (!Object.hasOwn(checks, key)) continue;
    if (!checks[key as keyof T](value)) throw new Error(`The saved work is damaged: its “${key}” makes no sense.`);
    result[key as keyof T] = value;
  }
  return result;
}

function withoutDefaults<T extends object>(value: T, defaults: T): Partial<T> {
  const differs = ([key, field]: [string, unknown]): boolean =>
    JSON.stringify(field) !== JSON.stringify(defaults[key as keyof T]);
  return Object.fromEntries(Object.entries(value).filter(differs)) as Partial<T>;
}

export function writeWork(work: Work): string {
  return JSON.stringify({
    format: FORMAT,
    version: VERSION,
    ...withoutDefaults(work, newWork("")),
    settings: withoutDefaults(work.settings, DEFAULT_SETTINGS),
    selection: withoutDefaults(work.selection, DEFAULT_SELECTION),
  });
}

export const looksLikeWork = (text: string): boolean => /^\s*\{\s*"/.test(text);

export const newerVersion = (what: string, version: number): Error =>
  new Error(`This ${what} has version ${version}, which needs a newer release of Lambda Diamond.`);

export function readWork(text: string): Work {
  let source: unknown;
  try {
    source = JSON.parse(text);
  } catch {
    throw new Error("The saved work is damaged or cut off.");
  }
  if (!isRecord(source) || source.format !== FORMAT || !isCount(source.version) || source.version === 0) {
    throw new Error("This is not work saved by Lambda Diamond.");
  }
  if (source.version !== VERSION) throw newerVersion("work", Number(source.version));
  const isNode = upTo(Array.isArray(source.steps) ? source.steps.length : 0);
  const work = fields(source, newWork(""), {
    document: isText,
    draft: orNull(isText),
    term: orNull(isCount),
    settings: isRecord,
    steps: isTree,
    current: isNode,
    view: oneOf(VIEWS),
    selection: isRecord,
  });
  return {
    ...work,
    settings: fields(source.settings, DEFAULT_SETTINGS, SETTINGS),
    selection: fields(source.selection, DEFAULT_SELECTION, selectionChecks(isNode)),
  };
}
