// The text between two frames of a step. Each glyph slides from where the engine says it comes from.

import type { Glyph, TextFrame } from "../../pkg/lambda_diamond.js";
import { type Exception, exceptionsIn, findLines, offsetsOf } from "./typesetting";

/** What goes is gone after this share of the time, and what comes takes as long at the end. */
const FADE = 0.5;
/** A copy of the argument rises by up to so many lines, to pass over the text between. */
const ARC = 0.8;

/** Two places that differ by less than this, in columns, are the same. */
const NEAR = 0.01;

/** In columns and lines. */
type Place = [x: number, y: number];
/** A stretch of text, with its class if it is not set as usual. */
export type Run = [text: string, setting: string];

export interface Actor {
  text: string;
  runs: Run[];
  /** In columns. */
  width: number;
  classes: string;
  from: Place;
  to: Place;
  arc: number;
  opacity: (share: number) => number;
}

export interface Passage {
  start: number;
  end: number;
  /** At its start and at its end. */
  lines: [number, number];
  actors: Actor[];
}

const clamp = (share: number): number => Math.max(0, Math.min(1, share));
const OPACITIES = {
  stays: (): number => 1,
  comes: (share: number): number => clamp(1 - (1 - share) / FADE),
  goes: (share: number): number => clamp(1 - share / FADE),
  replaces: (share: number): number => clamp(share / FADE),
  isReplaced: (share: number): number => clamp((1 - share) / FADE),
};

export const between = (from: number, to: number, share: number): number => from + (to - from) * share;

/** How far a passage has come at a time. It starts and ends at rest. */
export function shareOf({ start, end }: Passage, time: number): number {
  const share = clamp((time - start) / (end - start));
  return share * share * (3 - 2 * share);
}

export function placeOf({ from, to, arc }: Actor, share: number): Place {
  return [between(from[0], to[0], share), between(from[1], to[1], share) - arc * Math.sin(Math.PI * share)];
}

type Figure = Pick<Actor, "text" | "runs" | "width" | "classes"> & { place: Place; glyph: Glyph };

function runsOf(text: string, from: number, to: number, exceptions: Exception[]): Run[] {
  const runs: Run[] = [];
  let at = from;
  for (const { span, setting } of exceptions.filter(({ span }) => span[0] < to && from < span[1])) {
    const [start, end] = [Math.max(span[0], from), Math.min(span[1], to)];
    runs.push([text.slice(at, start), ""], [text.slice(start, end), setting]);
    at = end;
  }
  return [...runs, [text.slice(at, to), ""]];
}

function layOut({ text, kinds, glyphs }: TextFrame, columns: number): { figures: Figure[]; lines: number } {
  const lines = findLines({ text, kinds }, columns);
  const [offsets, exceptions] = [offsetsOf({ text, kinds }), exceptionsIn({ text, kinds })];
  const across = (from: number, to: number): number => (offsets[to] ?? 0) - (offsets[from] ?? 0);
  const figure = (glyph: Glyph, at: number): Figure => {
    const [from, to] = glyph.span;
    const line = lines.findLastIndex(({ start }) => start <= from);
    const { start = 0, indent = 0 } = lines[line] ?? {};
    // The light and the underline run on over the space to the next glyph that has them too.
    const next = glyphs[at + 1];
    const isJoined = next?.light === glyph.light && next?.colour === glyph.colour && glyph.light !== "occurrence";
    const isSpaced = isJoined && next?.span[0] === to + 1 && text[to] === " ";
    const classes = [glyph.light && `lit-${glyph.light}`, glyph.colour !== undefined && `tone-${glyph.colour}`]
      .filter(Boolean)
      .join(" ");
    const end = isSpaced && classes !== "" ? to + 1 : to;
    return {
      text: text.slice(from, end),
      runs: runsOf(text, from, end, exceptions),
      width: across(from, end),
      classes,
      place: [indent + across(start, from), line],
      glyph,
    };
  };
  return { figures: glyphs.map(figure), lines: lines.length };
}

function cast(earlier: Figure[], later: Figure[]): Actor[] {
  const [actors, leaving]: [Actor[], Actor[]] = [[], []];
  const continued = new Set<Figure>();
  const fillsHoles = earlier.some(isHole) && !later.some(isHole);
  for (const figure of later) {
    const { text, classes, place: to, glyph } = figure;
    const source = earlier[glyph.source ?? -1];
    if (!source) {
      actors.push({ ...figure, from: to, to, arc: 0, opacity: OPACITIES.comes });
      continue;
    }
    const from = source.place;
    const isCopy = fillsHoles && glyph.light === "argument";
    const way = { from, to, arc: isCopy && from.join() !== to.join() ? ARC : 0 };
    const isAlike = source.text.trimEnd() === text.trimEnd();
    const isSame = source.text === text && source.classes === classes;
    // The same letters in another light stay readable throughout. Other letters take turns.
    const [coming, going] = isAlike ? [OPACITIES.replaces, OPACITIES.isReplaced] : [OPACITIES.comes, OPACITIES.goes];
    if (!isSame && !continued.has(source)) leaving.push({ ...source, ...way, opacity: going });
    actors.push({ ...figure, ...way, opacity: isSame ? OPACITIES.stays : coming });
    continued.add(source);
  }
  for (const figure of earlier.filter((it) => !continued.has(it))) {
    const opacity = isHole(figure) ? OPACITIES.isReplaced : OPACITIES.goes;
    leaving.push({ ...figure, from: figure.place, to: figure.place, arc: 0, opacity });
  }
  return [...leaving, ...actors];
}

const isHole = ({ glyph }: Figure): boolean => glyph.light === "occurrence";

/** The columns from the end of one actor to the start of another, if they look alike and keep that distance. */
function gapBetween(left: Actor, right: Actor): number | undefined {
  const looksAlike = left.classes === right.classes && left.opacity === right.opacity;
  const sharesLines = left.from[1] === right.from[1] && left.to[1] === right.to[1] && left.arc === right.arc;
  const distance = right.from[0] - left.from[0];
  const keepsDistance = Math.abs(distance - (right.to[0] - left.to[0])) < NEAR;
  return looksAlike && sharesLines && keepsDistance ? distance - left.width : undefined;
}

/** Neighbours that travel together become one actor, since the browser's work grows with the number of elements. */
function joinNeighbours(actors: Actor[]): Actor[] {
  const space = offsetsOf({ text: " ", kinds: " " })[1] ?? 1;
  const joined: Actor[] = [];
  for (const actor of actors) {
    const last = joined.at(-1);
    const gap = (last && gapBetween(last, actor)) ?? -1;
    // A light or an underline would show in a gap.
    const isSpaced = actor.classes === "" && Math.abs(gap - space) < NEAR;
    if (last && (isSpaced || Math.abs(gap) < NEAR)) {
      last.runs.push([isSpaced ? " " : "", ""], ...actor.runs);
      last.width += gap + actor.width;
    } else {
      joined.push({ ...actor, runs: [...actor.runs] });
    }
  }
  return joined;
}

export function passages(frames: TextFrame[], columns: number): Passage[] {
  const laid = frames.map((frame) => ({ ...layOut(frame, columns), time: frame.time }));
  return laid.slice(1).map((later, at) => {
    const earlier = laid[at] ?? later;
    return {
      start: earlier.time,
      end: later.time,
      lines: [earlier.lines, later.lines],
      actors: joinNeighbours(cast(earlier.figures, later.figures)),
    };
  });
}
