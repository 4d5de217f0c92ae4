// The engine's side of the worker. It holds nothing that the page cannot give again.

import { expose, transfer } from "comlink";
import {
  closeGradebook,
  initSync,
  markHomework,
  pack,
  personalQuestion,
  type Request,
  type Response,
  readLesson,
  Session,
  type Source,
  setPaper,
  unpack,
  writeHandIn,
} from "../../pkg/lambda_diamond.js";

const course = { readLesson, personalQuestion, setPaper, writeHandIn, unpack, pack, markHomework, closeGradebook };
export type Course = typeof course;

let memory: WebAssembly.Memory | undefined;
const sessions = new Map<number, Session>();

const engine = {
  /** The worker holds the lock for as long as it lives, so the page learns at once if it dies. */
  async start(module: WebAssembly.Module, lock: string): Promise<boolean> {
    memory = initSync({ module }).memory;
    return new Promise((resolve) => {
      const held = navigator.locks?.request(lock, () => new Promise(() => resolve(true)));
      if (held) held.catch(() => resolve(false));
      else resolve(false);
    });
  },

  open(id: number, source: Source): void {
    sessions.set(id, new Session(source));
  },

  close(id: number): void {
    sessions.get(id)?.free();
    sessions.delete(id);
  },

  /** Gives nothing if a long run in the history must be replayed first. */
  ask(id: number, request: Request): Response | undefined {
    const session = sessions.get(id);
    if (!session) throw new Error("There is no term yet.");
    const response = session.ask(request);
    // A graph's scene can take many megabytes, so it is moved and not copied.
    const scene = response && "graph" in response ? response.graph.view?.picture.scene : undefined;
    return scene ? transfer(response, [scene.buffer]) : response;
  },

  askCourse: (name: keyof Course, request: unknown[]): unknown => Reflect.apply(course[name], undefined, request),
};

export type Engine = typeof engine;

expose(engine);
// The benchmarks and the memory test look here.
Object.assign(self, { bytesOfMemory: (): number => memory?.buffer.byteLength ?? 0 });
