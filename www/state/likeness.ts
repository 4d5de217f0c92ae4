// How much of one piece of work another holds. This decides what is kept when work is replaced.

import { merged } from "./history";
import { textOf, type Work } from "./work";

/** A text with fewer characters than this, apart from spaces, is quicker to type again than to find. */
const LEAST_WORTH_KEEPING = 6;

const linesOf = (text: string): string[] => text.split("\n").flatMap((line) => line.trim() || []);

function hasSameBasis(a: Work, b: Work): boolean {
  const reading = ({ term, settings }: Work): string =>
    JSON.stringify([term, settings.passing, settings.names, settings.eta, settings.prelude]);
  return a.document === b.document && reading(a) === reading(b);
}

const holdsSteps = (whole: Work, part: Work): boolean =>
  hasSameBasis(whole, part) && merged(whole, part).steps.length === whole.steps.length;

/** The same text, with all of its steps and perhaps more. */
export const continues = (later: Work, earlier: Work): boolean =>
  textOf(later) === textOf(earlier) && holdsSteps(later, earlier);

function holdsText(whole: string, part: string): boolean {
  const lines = new Set(linesOf(whole));
  return linesOf(part).every((line) => lines.has(line) || whole.includes(line));
}

/** Whether nothing of `part` is lost while `whole` is kept. */
export const holds = (whole: Work, part: Work): boolean =>
  holdsText(textOf(whole), textOf(part)) && (part.steps.length === 0 || holdsSteps(whole, part));

/** The count of characters that are the same at the start and at the end of both. */
function sharedEnds(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < most && a[prefix] === b[prefix]) prefix++;
  while (prefix + suffix < most && a[a.length - 1 - suffix] === b[b.length - 1 - suffix]) suffix++;
  return prefix + suffix;
}

export const isDeletion = (old: string, now: string): boolean => sharedEnds(old, now) === now.length;

/** Whether half of a text or more is gone. Lines that are whole count as still there, wherever they have moved. */
export function isMostlyGone(old: string, now: string): boolean {
  if (2 * sharedEnds(old, now) > old.length) return false;
  const [oldLines, remaining] = [linesOf(old), new Set(linesOf(now))];
  const gone = oldLines.filter((line) => !remaining.has(line)).join("");
  return gone.replace(/\s/g, "").length >= LEAST_WORTH_KEEPING && 2 * gone.length >= oldLines.join("").length;
}
