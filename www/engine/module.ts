// Fetches the engine's WebAssembly, and tells how far it has come.

import { signal } from "@preact/signals";
import { initSync } from "../../pkg/lambda_diamond.js";
import url from "../../pkg/lambda_diamond_bg.wasm?url";

/** Set by the build. A server that compresses the file cannot tell its size. */
declare const ENGINE_BYTES: number;

/** A download has stalled when nothing has come for so long. */
const STALL_MS = 8_000;

export interface Download {
  /** From 0 to 1. */
  share: number;
  trouble?: "stalled" | "failed";
}

/** Undefined once the engine is here. */
export const download = signal<Download | undefined>({ share: 0 });

let arrive: (module: WebAssembly.Module) => void;
let attempt = new AbortController();

/** It waits through any failure, for the user to try again. The painter runs it here, and the sessions in a worker. */
export const wasm = new Promise<WebAssembly.Module>((resolve) => {
  arrive = resolve;
});

async function receive(cache: RequestCache, signal: AbortSignal): Promise<ArrayBuffer> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let received = 0;
  let stalling: ReturnType<typeof setTimeout> | undefined;
  function report(): void {
    const share = received / ENGINE_BYTES;
    download.value = { share };
    clearTimeout(stalling);
    stalling = setTimeout(() => {
      download.value = { share, trouble: "stalled" };
    }, STALL_MS);
  }
  try {
    report();
    const reader = (await fetch(url, { cache, signal })).body?.getReader();
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      chunks.push(chunk.value);
      received += chunk.value.length;
      report();
    }
  } finally {
    clearTimeout(stalling);
  }
  // A file that is cut off between two of its sections would still compile. While we develop, its size may change.
  if (import.meta.env.PROD && received !== ENGINE_BYTES) throw new Error("The file is cut off.");
  return new Blob(chunks).arrayBuffer();
}

async function fetchEngine(cache: RequestCache): Promise<void> {
  attempt.abort();
  attempt = new AbortController();
  const { signal } = attempt;
  try {
    const module = await WebAssembly.compile(await receive(cache, signal));
    initSync({ module });
    download.value = undefined;
    arrive(module);
  } catch {
    if (signal.aborted) return;
    // The damaged file may have come from the browser's cache.
    if (cache === "default") return fetchEngine("reload");
    download.value = { share: 0, trouble: "failed" };
  }
}

export const fetchEngineAgain = (): Promise<void> => fetchEngine("reload");

void fetchEngine("default");
