// The page's side of the worker. If it dies or must be stopped, a new one takes over.

import { signal } from "@preact/signals";
import { type Remote, wrap } from "comlink";
import { inform, PATIENCE_MS, Stopped } from "../platform/messages";
import { wasm } from "./module";
import type { Engine } from "./worker";
import EngineWorker from "./worker?worker&inline";

/** After two deaths within this time, questions are not asked again: one of them may be what kills the engine. */
const RELAPSE_MS = 10_000;

/** Whether a call has taken long enough for a Stop button. */
export const isSlow = signal(false);
/** Changes when questions should be asked again. */
export const revivals = signal(0);

export interface Life {
  worker: Worker;
  remote: Remote<Engine>;
  ready: Promise<unknown>;
  waiting: Set<(error: Error) => void>;
}

let life: Life | undefined;
let lastDeath = Number.NEGATIVE_INFINITY;
const slowCalls = new Set<unknown>();

function spawn(): Life {
  const worker = new EngineWorker();
  const remote = wrap<Engine>(worker);
  const lock = `lambda-diamond engine ${Math.random()}`;
  const died = (): void => {
    if (life?.worker === worker) revive();
  };
  worker.addEventListener("error", died);
  const ready = wasm.then(async (module) => {
    // WebKit rejects a waiting request when the page is left. That is no news about the worker.
    if (await remote.start(module, lock)) navigator.locks.request(lock, died).catch(() => {});
  });
  return { worker, remote, ready, waiting: new Set() };
}

/** Ends whatever the engine is doing. The next call starts a new worker. */
export function endWorker(reason: Error = new Stopped()): void {
  const old = life;
  life = undefined;
  old?.worker.terminate();
  for (const reject of old?.waiting ?? []) reject(reason);
}

export function askAgain(): void {
  revivals.value++;
}

function revive(): void {
  endWorker(new Error("The engine stopped on this job. Your work is kept."));
  inform("The engine stopped, and has been started again. Your work is kept.");
  if (performance.now() - lastDeath > RELAPSE_MS) askAgain();
  lastDeath = performance.now();
}

/** Calls reach the worker in the order in which they are made. */
export function call<T>(request: (life: Life) => Promise<T>): Promise<T> {
  life ??= spawn();
  const called = life;
  return new Promise<T>((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    // The wait for the download does not count: Stop could not shorten it.
    const begin = (): Promise<T> => {
      if (!called.waiting.has(fail)) throw new Stopped();
      timer = setTimeout(() => {
        isSlow.value = slowCalls.add(timer).size > 0;
      }, PATIENCE_MS);
      return request(called);
    };
    const settle =
      <V>(finish: (value: V) => void) =>
      (value: V): void => {
        clearTimeout(timer);
        slowCalls.delete(timer);
        isSlow.value = slowCalls.size > 0;
        called.waiting.delete(fail);
        finish(value);
      };
    const fail = settle<Error>(reject);
    called.waiting.add(fail);
    called.ready.then(begin).then(settle(resolve), (error: Error) => {
      const isTrap = error.name === "RuntimeError" || error.name === "RangeError";
      if (isTrap && life === called) revive();
      else fail(error);
    });
  });
}

// A browser may freeze or end the worker of a page that it keeps for Back, so such a page starts a new one.
addEventListener("pagehide", () => endWorker());
addEventListener("pageshow", (event) => {
  if (event.persisted) askAgain();
});
