// Everything that can replace the work: the address, an example, a file, the shelf.

import { kindOfFile } from "../../pkg/lambda_diamond.js";
import { wasm } from "../engine/module";
import { askAbout } from "../engine/session";
import { loadCourse } from "../lessons/course";
import { closeLesson, openLesson, resumeLesson } from "../lessons/state";
import { readFile } from "../platform/files";
import { fetched } from "../platform/later";
import { complain } from "../platform/messages";
import { looksLikeWork, readWork, type Salvage } from "../state/format";
import { keep, keepAgain, type Origin, openWork, workOfEntry } from "../state/keeping";
import { readLink, shorterTerms } from "../state/link";
import { PAPER_TERM, type Setup, setUp } from "../state/setup";
import { shelvedKeys, unshelve } from "../state/shelf";
import { work } from "../state/store";
import { adoptOldRecords, arrive } from "../state/tab";
import { CURRENT_EDITION, newWork, sourceOf, type Work } from "../state/work";

async function openInstead({ work: next, damage }: Salvage, origin?: Origin): Promise<void> {
  closeLesson();
  if (damage) complain(damage);
  await openWork(next, origin);
}

const whole = (given: Work): Salvage => ({ work: given, damage: undefined });

export const openSetup = (setup: Setup): Promise<void> => openInstead(whole(setUp(setup)), { isBuiltIn: true });

/** It opens as a copy, since another tab may be working on it. */
export async function openShelved(key: string): Promise<void> {
  await openInstead(readWork(unshelve(key) ?? ""), { copiedKey: key });
}

/** Several files, or a zip, are a class's hand-ins. */
export async function openFiles(files: File[]): Promise<void> {
  const [file] = files;
  if (!file) return;
  await wasm;
  const text = files.length > 1 || /\.zip$/i.test(file.name) ? undefined : await readFile(file);
  const kind = kindOfFile(text ?? "");
  if (text === undefined || kind === "handIn" || kind === "marking")
    return (await fetched(import("../marking/files"))).markFiles(files);
  if (kind === "lesson") return openLesson(text);
  if (looksLikeWork(text)) return openInstead(readWork(text));
  const { settings } = work.peek();
  const view = kind === "elsa" ? "check" : work.peek().view;
  await openInstead(
    whole({ ...newWork(text), view, settings: { ...settings, names: "auto", edition: CURRENT_EDITION, unfolded: [] } }),
  );
}

/** Punctuation at the end of a hand-written link is dropped if the term can be read only without it. */
async function withoutStrayMarks(url: URL, linked: Work): Promise<Work> {
  const shorter = url.hash ? [] : shorterTerms(url, linked.document);
  if (shorter.length === 0) return linked;
  for (const text of [linked.document, ...shorter]) {
    const { fingerprint } = await askAbout(sourceOf({ ...linked, document: text }), "outline", undefined);
    if (fingerprint !== undefined) return { ...linked, document: text };
  }
  return linked;
}

/** Each way to begin tells whether it found something to open. */
async function openAddress(): Promise<boolean> {
  const url = new URL(location.href);
  const name = url.searchParams.get("lesson");
  if (name !== null) return (await loadCourse()).openAddressed(name, url.searchParams.get("page"));
  const linked = readLink(url, PAPER_TERM);
  if (!linked) return false;
  if ("lesson" in linked) await openLesson(linked.lesson);
  else await openInstead({ ...linked, work: await withoutStrayMarks(url, linked.work) });
  return true;
}

async function openEntry(): Promise<boolean> {
  const found = workOfEntry();
  if (!found) return false;
  if (found.damage) complain(found.damage);
  await openWork(found.work, found.origin);
  // The work is open, whatever becomes of its lesson.
  await resumeLesson().catch(complain);
  return true;
}

async function openLatest(): Promise<boolean> {
  const [key] = shelvedKeys();
  if (key !== undefined) await openShelved(key);
  return key !== undefined;
}

async function openAny(attempts: (() => Promise<boolean>)[]): Promise<boolean> {
  for (const attempt of attempts) {
    if (await attempt().catch(complain)) return true;
  }
  return false;
}

export async function openFirst(): Promise<void> {
  arrive();
  adoptOldRecords();
  const isOpen = await openAny([openEntry, openAddress, openLatest]);
  if (!isOpen) await openSetup({ document: PAPER_TERM });
}

/** For Back, Forward, and a link that differs only in its fragment. If there is nothing to open, the work stays. */
export async function openAfterNavigation(): Promise<void> {
  keep();
  arrive();
  await openAny([openEntry, openAddress]);
  keepAgain();
}
