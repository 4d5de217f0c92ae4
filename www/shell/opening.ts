// Everything that can replace the work: the address, an example, a file, the shelf.

import { looksLikeLesson } from "../lessons/format";
import { closeLesson, openLesson, resumeLesson } from "../lessons/state";
import { PAPER_TERM, type Setup, setUp } from "../state/examples";
import { readFile } from "../state/files";
import { looksLikeWork, readWork } from "../state/format";
import { openWork, reloadedWork } from "../state/keeping";
import { readLink, unknownParameter } from "../state/link";
import { complain } from "../state/messages";
import { shelvedKeys, unshelve } from "../state/shelf";
import { work } from "../state/store";
import { newWork, type Work } from "../state/work";

function openInstead(next: Work): Promise<unknown> {
  closeLesson();
  return openWork(next);
}

export const openSetup = (setup: Setup): Promise<unknown> => openInstead(setUp(setup));

/** It opens as a copy, since another tab may be working on it. */
export async function openShelved(key: string): Promise<void> {
  await openInstead(readWork(unshelve(key) ?? ""));
}

export async function openFile(file: File): Promise<void> {
  const text = await readFile(file);
  if (looksLikeLesson(text)) return openLesson(text);
  const { settings, view } = work.peek();
  await openInstead(
    looksLikeWork(text)
      ? readWork(text)
      : { ...newWork(text), view, settings: { ...settings, names: "auto", unfolded: [] } },
  );
}

/** Tells whether the address asked for anything. */
export async function openAddress(): Promise<boolean> {
  const url = new URL(location.href);
  const linked = readLink(url, PAPER_TERM);
  if (!linked) return false;
  if ("lesson" in linked) {
    await openLesson(linked.lesson);
  } else {
    await openInstead(linked.work);
    const unknown = url.hash ? undefined : unknownParameter(url, linked.work);
    if (unknown) complain(unknown);
  }
  return true;
}

async function openReloaded(): Promise<boolean> {
  const tab = reloadedWork();
  if (!tab) return false;
  await openWork(tab.work, tab.key);
  resumeLesson();
  return true;
}

async function openLatest(): Promise<boolean> {
  const [key] = shelvedKeys();
  if (key !== undefined) await openShelved(key);
  return key !== undefined;
}

export async function openFirst(): Promise<void> {
  for (const attempt of [openReloaded, openAddress, openLatest]) {
    if (await attempt().catch(complain)) return;
  }
  await openWork(newWork(PAPER_TERM));
}
