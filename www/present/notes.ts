// The speaker's own window. The page draws into it, so the two cannot disagree.

import { signal } from "@preact/signals";
import { fetched } from "../platform/later";
import { complain } from "../platform/messages";

export const hasNotes = signal(false);

/** After a reload the window is found again by its name. Then nobody has asked for it, so a refusal is no news. */
export function showNotes({ isAsked } = { isAsked: true }): void {
  const second = window.open("", "lambda-diamond-notes", "popup,width=760,height=620");
  if (!second) {
    if (isAsked) complain("The browser has refused a second window. Allow pop-ups for this page, and try again.");
    return;
  }
  hasNotes.value = true;
  second.onpagehide = () => {
    hasNotes.value = false;
  };
  fetched(import("./speaker")).then(({ furnish }) => furnish(second), complain);
}
