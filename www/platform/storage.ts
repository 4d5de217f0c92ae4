// The browser's storage, which may be full, blocked or not for keeps.

import { signal } from "@preact/signals";
import { complain } from "./messages";

const PREFIX = "lambda-diamond:";
type Area = "localStorage" | "sessionStorage";

/** An embedded view stores nothing. */
export const isEmbedded = new URLSearchParams(location.search).get("embed") === "1";

let hasComplained = false;

export function recall(area: Area, key: string): string | undefined {
  try {
    return isEmbedded ? undefined : (window[area].getItem(PREFIX + key) ?? undefined);
  } catch {
    return undefined;
  }
}

export function remember(area: Area, key: string, text: string): boolean {
  if (isEmbedded) return false;
  try {
    window[area].setItem(PREFIX + key, text);
    return true;
  } catch (error) {
    const cause = error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
    if (!hasComplained) {
      complain(
        `The browser’s storage is ${cause}, so this work lasts only while the tab is open. Save it to a file, or share it.`,
      );
    }
    hasComplained = true;
    return false;
  }
}

export function forget(key: string): void {
  if (recall("localStorage", key) !== undefined) localStorage.removeItem(PREFIX + key);
}

export function storedKeys(start: string): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX + start) ? key.slice(PREFIX.length) : []));
  } catch {
    return [];
  }
}

/** Whether the browser has promised not to delete the storage by itself. */
export const isPersistent = signal(false);
let hasAskedToPersist = false;

/** Firefox asks the user, so this waits until there is something to keep. */
export function askToPersist(): void {
  if (hasAskedToPersist || isEmbedded) return;
  hasAskedToPersist = true;
  navigator.storage?.persist?.().then(
    (isGranted) => {
      isPersistent.value = isGranted;
    },
    () => {},
  );
}
