// Keeps the work: for this tab across a reload, and on the shelf once the user has made it their own.

import { effect } from "@preact/signals";
import { readWork, writeWork } from "./format";
import { isEmbedded, newKey, recall, remember, shelve, shelvedKeys, unshelve } from "./shelf";
import { inTurn, load, setAside, work } from "./store";
import type { Work } from "./work";

interface Tab {
  /** Its place on the shelf, once it has one. */
  key?: string | undefined;
  /** The address that it was opened from. */
  address: string;
  work: string;
}

let key: string | undefined;
let asOpened: Work | undefined;
let lastKept: Work | undefined;

const isOwn = (now: Work, opened: Work): boolean =>
  now.draft !== opened.draft || now.document !== opened.document || now.steps.length > opened.steps.length;

function keep(): void {
  const now = work.peek();
  if (!asOpened || now === lastKept) return;
  lastKept = now;
  if (isOwn(now, asOpened) && key === undefined) {
    key = newKey();
    // The address would go on promising the work as it was opened.
    if (!isEmbedded) history.replaceState(null, "", location.pathname);
  }
  const tab: Tab = { key, address: location.href, work: writeWork(now) };
  if (key !== undefined) shelve(key, tab.work);
  remember("sessionStorage", "tab", JSON.stringify(tab));
}

/** Steps that the work is about to lose stay on the shelf, and the work goes on under a new key. */
function keepAside(old: Work): void {
  if (!asOpened) return;
  const [wasOwn, text] = [key !== undefined || isOwn(old, asOpened), writeWork(old)];
  asOpened = { ...asOpened, steps: [] };
  if (!wasOwn) return;
  if (shelvedKeys().some((other) => other !== key && unshelve(other) === text)) return;
  shelve(key ?? newKey(), text);
  key = undefined;
}

/** What was open before stays on the shelf. */
export function openWork(next: Work, ownKey?: string): Promise<unknown> {
  return inTurn(async () => {
    keep();
    asOpened = undefined;
    await load(next);
    [key, asOpened] = [ownKey, work.peek()];
  });
}

/** This tab's work, if the page has only been reloaded. */
export function reloadedWork(): { work: Work; key: string | undefined } | undefined {
  const stored = recall("sessionStorage", "tab");
  const tab = stored === undefined ? undefined : (JSON.parse(stored) as Tab);
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const isReload = navigation?.type === "reload";
  if (!tab || !(isReload || tab.address === location.href)) return undefined;
  history.replaceState(null, "", tab.address);
  // A duplicated tab inherits this storage too, and must not write to the same place on the shelf.
  return { work: readWork(tab.work), key: isReload ? tab.key : undefined };
}

export function startKeeping(): void {
  setAside.subscribe((old) => old && keepAside(old));
  effect(() => {
    void work.value;
    const timer = setTimeout(keep, 250);
    return () => clearTimeout(timer);
  });
  addEventListener("pagehide", keep);
  addEventListener("beforeunload", keep);
  document.addEventListener("visibilitychange", keep);
}
