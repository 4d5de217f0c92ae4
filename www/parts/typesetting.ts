// Asks the engine how a term is set: where its lines break, how wide its parts are, and which are upright.

import { bookSettings, breakLines, type ShownTerm, textOffsets } from "../../pkg/lambda_diamond.js";
import { face } from "../platform/face";

type Phrase = Pick<ShownTerm, "text" | "kinds">;

/** Lines are measured in columns, which are so many ems wide. */
export const COLUMN = 0.6;

const isTypewriter = (): boolean => face.peek() === "typewriter";

export function findLines({ text, kinds }: Phrase, columns: number): { start: number; indent: number }[] {
  // No character is wider than an em.
  const numbers = text.length > COLUMN * columns ? breakLines(text, kinds, isTypewriter(), columns) : [];
  const lines = [{ start: 0, indent: 0 }];
  for (let at = 0; at < numbers.length; at += 2) lines.push({ start: numbers[at] ?? 0, indent: numbers[at + 1] ?? 0 });
  return lines;
}

/** How far each position would be from the left on one endless line, in columns. */
export const offsetsOf = ({ text, kinds }: Phrase): Float32Array => textOffsets(text, kinds, isTypewriter());

/** A stretch of text that is not set as usual, with its class in type.css. */
export interface Exception {
  span: [number, number];
  setting: string;
}

export function exceptionsIn({ text, kinds }: Phrase): Exception[] {
  if (isTypewriter()) return [];
  const runs = bookSettings(text, kinds).matchAll(/u+|i+|s+/g);
  return Array.from(runs, ({ 0: run, index }) => ({ span: [index, index + run.length], setting: `set-${run[0]}` }));
}
