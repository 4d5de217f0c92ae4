// Links. Everything is in the address, so none needs a server.

import { Gunzip, gzipSync, strFromU8, strToU8 } from "fflate";
import { MAX_WORK_BYTES, megabytes } from "../platform/limits";
import { exportWork, readWork, type Salvage } from "./format";
import { viewNames } from "./selection";
import { newWork, PASSINGS, STRIDES, type Work } from "./work";

const CUT_OFF = "This link is cut off or damaged. Copy it again, whole.";
const PUSHED_BYTES = 1024;
const TRAILER_BYTES = 8;

function pack(text: string): string {
  const bytes = gzipSync(strToU8(text), { level: 9, mtime: 0 });
  return btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
}

/** Mail wraps and escapes a link, and takes in the punctuation after it. None of that is base64. */
function bytesOf(packed: string): Uint8Array {
  const unescaped = packed.replace(/%([0-9a-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  const base64 = unescaped
    .replaceAll("-", "+")
    .replaceAll("_", "/")
    .replace(/[^A-Za-z0-9+/]/g, "");
  return strToU8(atob(base64), true);
}

/** Inflates a little at a time, and stops once it is over the limit, so that a small link cannot fill the memory. */
function inflate(bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  for (let at = 0; at < bytes.length && size <= MAX_WORK_BYTES; at += PUSHED_BYTES) {
    stream.push(bytes.subarray(at, at + PUSHED_BYTES), at + PUSHED_BYTES >= bytes.length);
  }
  const whole = new Uint8Array(size);
  let filled = 0;
  for (const chunk of chunks) {
    whole.set(chunk, filled);
    filled += chunk.length;
  }
  return whole;
}

/** A gzip file ends with the CRC and the size of its content. The library writes them, but does not check them. */
const trailerOf = (gzipped: Uint8Array): string => gzipped.subarray(-TRAILER_BYTES).join();

function unpack(packed: string): string {
  let bytes: Uint8Array;
  let content: Uint8Array;
  try {
    bytes = bytesOf(packed);
    content = inflate(bytes);
  } catch {
    throw new Error(CUT_OFF);
  }
  if (content.length > MAX_WORK_BYTES)
    throw new Error(`This link unpacks to more than the limit of ${megabytes(MAX_WORK_BYTES)}.`);
  if (trailerOf(bytes) !== trailerOf(gzipSync(content, { level: 0 }))) throw new Error(CUT_OFF);
  return strFromU8(content);
}

function linkTo(key: string, text: string): string {
  const url = new URL(location.href);
  url.search = "";
  url.hash = `${key}=${pack(text)}`;
  return url.href;
}

export const workLink = (work: Work): string => linkTo("work", exportWork(work));
export const lessonLink = (text: string): string => linkTo("lesson", text);

export type Linked = Salvage | { lesson: string };

/** People write these by hand: "Church–Rosser", "church_rosser" and "churchrosser." all mean one view. */
function spelt<T extends string>(choices: readonly T[], given: string | null): T | undefined {
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");
  return choices.find((choice) => letters(choice) === letters(given ?? ""));
}

function readParameters(parameters: URLSearchParams, fallback: string): Salvage | undefined {
  if (!["term", "passing", "view", "stride"].some((name) => parameters.has(name))) return undefined;
  let damage: string | undefined;
  /** The first choice is the default. */
  function choose<T extends string>(name: string, choices: readonly T[]): T {
    const chosen = spelt(choices, parameters.get(name));
    const listed = choices.length === 2 ? choices.map((it) => `“${it}”`).join(" or ") : `one of ${choices.join(", ")}`;
    if (parameters.has(name) && !chosen) damage ??= `In a link, ${name} is ${listed}.`;
    return chosen ?? (choices[0] as T);
  }
  const blank = newWork(parameters.get("term") ?? fallback);
  const settings = { ...blank.settings, passing: choose("passing", PASSINGS), stride: choose("stride", STRIDES) };
  const selection = { ...blank.selection, proof: parameters.get("proof") === "1" };
  return { work: { ...blank, settings, selection, view: choose("view", viewNames) }, damage };
}

/** What an address asks for, if anything. */
export function readLink(url: URL, fallback: string): Linked | undefined {
  const [, key, packed = ""] = /^#(work|lesson)\b([^&]*)/.exec(url.hash) ?? [];
  if (key === "work") return readWork(unpack(packed));
  if (key === "lesson") return { lesson: unpack(packed) };
  // An escaped “=” is the only one that a parameter can lack.
  const query = url.search.replace(/([?&](?:term|passing|view|stride))%3D/gi, "$1=");
  return readParameters(new URLSearchParams(query), fallback);
}

/** What a hand-written link's term would be without each of the marks after it that mail may have added. */
export function shorterTerms(url: URL, term: string): string[] {
  const [, marks = ""] = /[?&]term(?:=|%3D)[^&]*?((?:[.),]|%3E){1,3})$/i.exec(url.search) ?? [];
  return [...decodeURIComponent(marks)].map((_, at) => term.slice(0, -1 - at));
}
