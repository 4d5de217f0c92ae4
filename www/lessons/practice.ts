// Fresh exercises like a page's own.

import type { Generated, LessonPage } from "../../pkg/lambda_diamond.js";
import { askAbout } from "../engine/session";
import { type Basis, CURRENT_EDITION, sourceOf } from "../state/work";
import type { Task } from "./attempt";
import { plainWorkOf } from "./setup";

const SEEDS = 9000;
/** Some kinds have few exercises at their first level. When these are used up, the next level takes over. */
const TRIES_AT_A_LEVEL = 8;
const LEVELS = 3;

const asked = new Set<string>();

export function taskOf({ settings }: Basis, { document, problem }: Generated): Task {
  const edition = problem.edition ?? CURRENT_EDITION;
  return { basis: { document, term: null, settings: { ...settings, names: "auto", edition } }, problem };
}

/** One that this tab has not asked yet, if any can be found. */
export async function freshTask(page: LessonPage, level: number): Promise<{ task: Task; seed: number }> {
  const [basis, like] = [plainWorkOf(page), page.problem];
  if (!like) throw new Error("This page has no exercise.");
  const first = 1 + Math.floor(Math.random() * SEEDS);
  for (let tries = 0; ; tries++) {
    const [seed, harder] = [first + tries, level + Math.floor(tries / TRIES_AT_A_LEVEL)];
    const made = await askAbout(sourceOf(basis), "generate", { like, level: harder, seed });
    const key = JSON.stringify(made);
    if (asked.has(key) && harder <= LEVELS) continue;
    asked.add(key);
    return { task: taskOf(basis, made), seed };
  }
}
