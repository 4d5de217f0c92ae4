// Keeps the work: for this tab across a reload, and on the shelf once the user has made it their own.

import { effect } from "@preact/signals";
import { revivals } from "../engine/client";
import { endSlicedJobs } from "../engine/slices";
import { forget } from "../platform/storage";
import { readWork, type Salvage, writeWork } from "./format";
import { continues, holds, isDeletion, isMostlyGone } from "./likeness";
import { catchUp, load } from "./reading";
import { newKey, shelve, shelvedKeys, unshelve } from "./shelf";
import { inTurn, setAside, work } from "./store";
import { forgetAddress, isAtPageOfCourse, recallHere, rememberHere } from "./tab";
import { textOf, type Work } from "./work";

const KEEPING_DELAY_MS = 250;
/** Only so many of the newest pieces on the shelf are compared with a new one. */
const COMPARED = 30;

interface Tab {
  /** Its place on the shelf, once it has one. */
  key?: string | undefined;
  isBuiltIn?: boolean;
  work: string;
}

export interface Origin {
  /** An example or a lesson's page can always be opened again, so it is kept only once it has been changed. */
  isBuiltIn?: boolean;
  /** The place on the shelf that it goes on writing to. */
  ownKey?: string | undefined;
  /** The place on the shelf that it is a copy of. */
  copiedKey?: string;
}

/** The work's place on the shelf, and what this tab last saw there. */
let place: { key: string; text: string } | undefined;
let opened: { work: Work; isBuiltIn: boolean } | undefined;
let lastKept: Work | undefined;
/** The work before the deletions that led to `lastText`. Text that goes bit by bit is measured against it. */
let fullest: Work | undefined;
let lastText = "";
/** Pieces on the shelf that this work came from. Each goes once the work has caught up with it, as after an undo. */
let forerunners: string[] = [];

function isOwn(now: Work): boolean {
  if (!opened) return false;
  return place !== undefined || textOf(now) !== textOf(opened.work) || now.steps.length > opened.work.steps.length;
}

function shelved(key: string): Salvage | undefined {
  try {
    return readWork(unshelve(key) ?? "");
  } catch {
    return undefined;
  }
}

/** Another tab may have written to the place meanwhile, and then it is that tab's. */
const ownKey = (): string | undefined => (place && unshelve(place.key) === place.text ? place.key : undefined);

function dropForerunners(now: Work): void {
  for (const key of forerunners) {
    const earlier = shelved(key);
    if (earlier && continues(now, earlier.work)) forget(key);
  }
}

export function keep(): void {
  const now = work.peek();
  if (!opened || now === lastKept) return;
  lastKept = now;
  const text = writeWork(now);
  if (isOwn(now)) {
    place = { key: ownKey() ?? newKey(), text };
    if (shelve(place.key, text)) dropForerunners(now);
  }
  const tab: Tab = { key: place?.key, isBuiltIn: opened.isBuiltIn, work: text };
  rememberHere("tab", JSON.stringify(tab));
}

function keepAndTidy(): void {
  keep();
  if (place && !isAtPageOfCourse()) forgetAddress();
}

/** What the work is about to lose stays on the shelf, and the work goes on under a new key. */
function keepAside(old: Work): void {
  if (!opened || (opened.isBuiltIn && !isOwn(old))) return;
  const isHeldBy = (key: string): boolean => {
    const other = key === place?.key ? undefined : shelved(key);
    return other !== undefined && holds(other.work, old);
  };
  if (shelvedKeys().slice(0, COMPARED).some(isHeldBy)) return;
  const key = ownKey() ?? newKey();
  shelve(key, writeWork(old));
  forerunners = [...forerunners, key].slice(-COMPARED);
  place = undefined;
}

function keepLostSteps(old: Work | undefined): void {
  if (!old || !opened) return;
  keepAside(old);
  // From now on, any step is the user's own.
  opened = { ...opened, work: { ...opened.work, steps: [] } };
}

function keepLostText(now: Work): void {
  if (!opened || !fullest) return;
  const text = textOf(now);
  const isReplaced = text !== lastText && isMostlyGone(textOf(fullest), text);
  if (isReplaced) keepAside(fullest);
  if (isReplaced || text === textOf(fullest) || !isDeletion(lastText, text)) fullest = now;
  lastText = text;
}

/** What was open before stays on the shelf. */
export function openWork(next: Work, { isBuiltIn = false, ownKey: key, copiedKey }: Origin = {}): Promise<unknown> {
  endSlicedJobs();
  return inTurn(() => {
    keep();
    opened = undefined;
    load(next);
    fullest = work.peek();
    lastText = textOf(fullest);
    opened = { work: fullest, isBuiltIn };
    place = key === undefined ? undefined : { key, text: unshelve(key) ?? "" };
    forerunners = copiedKey === undefined ? [] : [copiedKey];
    return catchUp();
  });
}

/** For a new entry of the tab's history, which has no record yet even if the work is unchanged. */
export function keepAgain(): void {
  lastKept = undefined;
  keep();
}

/** The work of this entry of the tab's history, if it has had any. */
export function workOfEntry(): (Salvage & { origin: Origin }) | undefined {
  const stored = recallHere("tab");
  if (!stored) return undefined;
  const tab = JSON.parse(stored) as Tab;
  const found = readWork(tab.work);
  // Damaged work stays on the shelf as it is, and so does a place that has been written to since.
  const isStillOwn = tab.key !== undefined && found.damage === undefined && unshelve(tab.key) === tab.work;
  return { ...found, origin: { ownKey: isStillOwn ? tab.key : undefined, isBuiltIn: tab.isBuiltIn ?? false } };
}

export function startKeeping(): void {
  setAside.subscribe(keepLostSteps);
  work.subscribe(keepLostText);
  effect(() => {
    void work.value;
    const timer = setTimeout(keepAndTidy, KEEPING_DELAY_MS);
    return () => clearTimeout(timer);
  });
  // A worker that died may have been reading the text.
  revivals.subscribe(() => opened && void inTurn(catchUp));
  addEventListener("pagehide", keep);
  addEventListener("beforeunload", keep);
  document.addEventListener("visibilitychange", keep);
}
