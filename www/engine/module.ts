// The engine's WebAssembly, in two builds. A first visit waits only for the smaller, which opens every view.
// The whole engine adds the proofs, the course and the marking, and is fetched once one of those is asked for.

import firstUrl from "../../pkg/first_visit.wasm?url";
import { initSync } from "../../pkg/lambda_diamond.js";
import wholeUrl from "../../pkg/lambda_diamond_bg.wasm?url";
import { informWhile } from "../platform/messages";

const IS_MISSING =
  "The engine could not be loaded: its .wasm file is missing or damaged. Reload the page, or tell whoever hosts it.";

async function compile(url: string): Promise<WebAssembly.Module> {
  try {
    const response = await fetch(url);
    // An error page fails to compile, so the status needs no check of its own.
    return await WebAssembly.compile(await response.arrayBuffer());
  } catch {
    throw new Error(IS_MISSING);
  }
}

const opensOnLesson = /[?&#]lesson\b/.test(location.search + location.hash);

/** A tab that comes back may have been in a talk, whose keys must work as soon as its term shows. */
const isComingBack = history.state !== null;

/** Those need the whole engine at once, and the page as a single file has no other. */
const startsWhole = opensOnLesson || isComingBack || firstUrl === wholeUrl;

/** The build that the page starts with. The painter runs it here, and the sessions in a worker. */
export const wasm = compile(startsWhole ? wholeUrl : firstUrl).then((module) => {
  initSync({ module });
  return module;
});

// Whoever needs the engine reports its absence.
wasm.catch(() => {});

let whole: Promise<WebAssembly.Module> | undefined;

/** After a failure, the next call tries again. */
function fetchWhole(): Promise<WebAssembly.Module> {
  whole ??= informWhile("Loading the rest of the engine…", compile(wholeUrl)).catch((error: unknown) => {
    whole = undefined;
    throw error;
  });
  return whole;
}

/** Each build has a worker of its own. */
export type Build = () => Promise<WebAssembly.Module>;

export const firstBuild: Build = () => wasm;
export const wholeBuild: Build = startsWhole ? firstBuild : fetchWhole;
