// What belongs to one entry of the tab's history, so that a reload, Back and Forward each find their own.

import { isEmbedded, recall, remember } from "../platform/storage";

interface Entry {
  id: string;
  /** What the session's storage refused. The browser keeps this with the entry even where storage is blocked. */
  unstored: Record<string, string>;
}

type Name = "tab" | "lesson" | "page" | "talk" | "ink" | "deck";

const isEntry = (state: unknown): state is Entry =>
  typeof state === "object" && state !== null && "id" in state && "unstored" in state;

/** The key of the address that was last forgotten, after the id of its entry and a space. */
const FORGOTTEN = "forgotten";

let entry: Entry = { id: "", unstored: {} };

const keyOf = (name: Name): string => `${name}:${entry.id}`;

function saveEntry(address?: string): void {
  try {
    history.replaceState(entry, "", address);
  } catch {
    // Browsers limit how large and how frequent these are. The next change tries again.
  }
}

/** After Back or a link, the browser is at another entry before the page has kept the last one's work. */
const isHere = (): boolean => isEntry(history.state) && history.state.id === entry.id;

function wasReloaded(): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return navigation?.type === "reload";
}

/** A reload that is under way when the address changes arrives at the old address, and without its entry. */
function lostId(): string | undefined {
  const isFirstArrival = entry.id === "";
  if (!isFirstArrival || !wasReloaded()) return undefined;
  const [id, address] = recall("sessionStorage", FORGOTTEN)?.split(" ") ?? [];
  return address === location.href ? id : undefined;
}

/** Takes up the entry that the browser is at now. */
export function arrive(): void {
  if (isEmbedded) return;
  const newId = (): string => Math.random().toString(36).slice(2);
  entry = isEntry(history.state) ? history.state : { id: lostId() ?? newId(), unstored: {} };
  saveEntry();
}

export function recallHere(name: Name): string | undefined {
  return entry.unstored[name] ?? recall("sessionStorage", keyOf(name));
}

export function rememberHere(name: Name, text: string): void {
  const { [name]: stale, ...others } = entry.unstored;
  const isStored = remember("sessionStorage", keyOf(name), text);
  entry = { ...entry, unstored: isStored ? others : { ...others, [name]: text } };
  if (isHere() && (!isStored || stale !== undefined)) saveEntry();
}

export const isAtPageOfCourse = (): boolean => new URLSearchParams(location.search).has("lesson");

/** The address would go on promising the work as it was opened. It stays if a reload could not do without it. */
export function forgetAddress(): void {
  if (!isHere() || !(location.search || location.hash)) return;
  const isAllStored = Object.keys(entry.unstored).length === 0;
  if (isAllStored && remember("sessionStorage", FORGOTTEN, `${entry.id} ${location.href}`))
    saveEntry(location.pathname);
}

/** The first release kept one record for the whole tab. It moves to the entry that is reloaded. */
export function adoptOldRecords(): void {
  if (!wasReloaded()) return;
  for (const name of ["tab", "lesson"] as const) {
    const text = recall("sessionStorage", name);
    if (!text) continue;
    rememberHere(name, text);
    remember("sessionStorage", name, "");
  }
}
