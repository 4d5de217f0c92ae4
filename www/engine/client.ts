// The page's side of the worker. If the worker dies or must be stopped, a new one takes over.

import { signal } from "@preact/signals";
import { type Remote, wrap } from "comlink";
import { initSync, type Outline, type Session } from "../../pkg/lambda_diamond.js";
import wasmUrl from "../../pkg/lambda_diamond_bg.wasm?url";
import { inform } from "../state/messages";
import type { Settings } from "../state/work";
import type { Engine, GraphAnswer, GraphRequest, Question, Source } from "./worker";
import EngineWorker from "./worker?worker&inline";

/** A call that takes longer than this shows a Stop button. */
const PATIENCE_MS = 700;

/** Fetched once: the painter runs it here, and the engine in the worker. */
export const wasm: Promise<WebAssembly.Module> = fetch(wasmUrl)
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes))
  .then((module) => {
    initSync({ module });
    return module;
  });

export const isSlow = signal(false);
/** Changes when questions should be asked again. */
export const revivals = signal(0);

interface Life {
  worker: Worker;
  remote: Remote<Engine>;
  ready: Promise<unknown>;
  waiting: Set<(error: Error) => void>;
}

let opened: Source | undefined;
let life = spawn();
let lastDeath = Number.NEGATIVE_INFINITY;
const slowCalls = new Set<unknown>();

function spawn(): Life {
  const worker = new EngineWorker();
  const remote = wrap<Engine>(worker);
  const [lock, source] = [`lambda-diamond engine ${Math.random()}`, opened];
  const died = (): void => {
    if (life.worker === worker) revive();
  };
  worker.addEventListener("error", died);
  const ready = wasm.then(async (module) => {
    if (await remote.start(module, lock)) void navigator.locks.request(lock, died);
    if (source) await remote.open(source);
  });
  return { worker, remote, ready, waiting: new Set() };
}

function replaceWorker(reason: string): void {
  const old = life;
  life = spawn();
  old.worker.terminate();
  for (const reject of old.waiting) reject(new Error(reason));
}

function revive(): void {
  replaceWorker("The engine stopped on this job. Your work is kept.");
  inform("The engine stopped, and has been started again. Your work is kept.");
  // A job that kills the engine must not be retried for ever.
  if (performance.now() - lastDeath > 10_000) revivals.value++;
  lastDeath = performance.now();
}

/** Ends whatever the engine is doing. */
export const interrupt = (): void => replaceWorker("Stopped.");

function call<T>(request: (remote: Remote<Engine>) => Promise<T>): Promise<T> {
  const called = life;
  return new Promise<T>((resolve, reject) => {
    const timer = setTimeout(() => {
      isSlow.value = slowCalls.add(timer).size > 0;
    }, PATIENCE_MS);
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
    called.ready
      .then(() => request(called.remote))
      .then(settle(resolve), (error: Error) => {
        const isTrap = error.name === "RuntimeError" || error.name === "RangeError";
        if (isTrap && life === called) revive();
        else fail(error);
      });
  });
}

export async function open(source: Source): Promise<Outline> {
  const outline = await call((remote) => remote.open(source));
  if (outline.fingerprint !== undefined) opened = source;
  return outline;
}

export function prefer(settings: Settings): Promise<void> {
  opened &&= {
    ...opened,
    settings: { ...opened.settings, deBruijn: settings.deBruijn, fold: settings.fold, unfolded: settings.unfolded },
  };
  return call((remote) => remote.prefer(settings));
}

type Answer<Q extends keyof Session> = Promise<ReturnType<Session[Q]>>;

export function ask<Q extends Question>(question: Q, ...args: Parameters<Session[Q]>): Answer<Q> {
  return call((remote) => remote.ask(question, args)) as Answer<Q>;
}

export function askAbout<Q extends Question | "outline">(
  source: Source,
  question: Q,
  ...args: Parameters<Session[Q]>
): Answer<Q> {
  return call((remote) => remote.askAbout(source, question, args)) as Answer<Q>;
}

export const askGraph = (request: GraphRequest): Promise<GraphAnswer> => call((remote) => remote.graph(request));
