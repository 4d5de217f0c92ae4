// Links. Everything is in the address, so none needs a server.

import { Gunzip, gzipSync, strFromU8, strToU8 } from "fflate";
import { MAX_WORK_BYTES, readWork, writeWork } from "./format";
import { isOneOf, newWork, PASSINGS, VIEWS, type Work } from "./work";

const CUT_OFF = "This link is cut off or damaged. Copy it again, whole.";

function pack(text: string): string {
  const bytes = gzipSync(strToU8(text), { level: 9, mtime: 0 });
  return btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
}

/** Inflates a little at a time, so that a small link cannot fill the memory. */
function unpack(packed: string): string {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size, declared] = ["", 0, -1];
  try {
    const bytes = strToU8(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), true);
    declared = new DataView(bytes.buffer).getUint32(bytes.length - 4, true);
    const stream = new Gunzip((chunk) => {
      size += chunk.length;
      text += decoder.decode(chunk, { stream: true });
    });
    for (let at = 0; at < bytes.length && size <= MAX_WORK_BYTES; at += 1024) {
      stream.push(bytes.subarray(at, at + 1024), at + 1024 >= bytes.length);
    }
  } catch {
    throw new Error(CUT_OFF);
  }
  if (size > MAX_WORK_BYTES) throw new Error("This link unpacks to more than the limit of 16 MB.");
  if (size !== declared) throw new Error(CUT_OFF);
  return text;
}

function linkTo(key: string, text: string): string {
  const url = new URL(location.href);
  url.search = "";
  url.hash = `${key}=${pack(text)}`;
  return url.href;
}

export const workLink = (work: Work): string => linkTo("work", writeWork(work));
export const lessonLink = (text: string): string => linkTo("lesson", text);

export type Linked = { work: Work } | { lesson: string };

/** What an address asks for, if anything. */
export function readLink(url: URL, fallback: string): Linked | undefined {
  const [, key, packed = ""] = /^#(work|lesson)\b=?([^&]*)/.exec(url.hash) ?? [];
  if (key === "work") return { work: readWork(unpack(packed)) };
  if (key === "lesson") return { lesson: unpack(packed) };
  const [term, passing, view] = ["term", "passing", "view"].map((name) => url.searchParams.get(name) ?? undefined);
  if ((term ?? passing ?? view) === undefined) return undefined;
  const work = newWork(term ?? fallback);
  // People write these by hand: "Church–Rosser", "church_rosser" and "churchrosser" all mean one view.
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");
  return {
    work: {
      ...work,
      view: VIEWS.find((name) => letters(name) === letters(view ?? "")) ?? work.view,
      settings: { ...work.settings, passing: isOneOf(PASSINGS, passing) ? passing : "name" },
    },
  };
}

/** A sentence about a hand-written link's value that means nothing, if it has one. */
export function unknownParameter(url: URL, work: Work): string | undefined {
  const [passing, view] = [url.searchParams.get("passing"), url.searchParams.get("view")];
  if (passing !== null && !isOneOf(PASSINGS, passing)) return "In a link, passing is “name” or “value”.";
  const isUnknownView = view !== null && work.view === "reduce" && view.toLowerCase() !== "reduce";
  return isUnknownView ? `In a link, view is one of ${VIEWS.join(", ")}.` : undefined;
}
