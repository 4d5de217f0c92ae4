// The engine's side of the worker. It holds nothing that the page cannot give again.

import { expose, transfer } from "comlink";
import { type GraphView, initSync, type Outline, Session, type Trace } from "../../pkg/lambda_diamond.js";
import type { Settings } from "../state/work";

export interface Source {
  text: string;
  term: number | null;
  settings: Settings;
}

export type Question = Exclude<keyof Session, "free" | "outline" | "prefer" | "graph" | "wantsReplay">;

/** A long run in the history must be replayed before the question is asked again. */
export type Reply<T> = { answer: T } | "unfinished";

export interface GraphRequest {
  /** The graph is extended along all of these. */
  branches: string[][];
  /** Moves, and how many of them only lead to the start. */
  routes: [moves: string[], skip: number][];
  byForce: boolean;
  lacking: boolean;
  /** The stamp of the picture that the page has. */
  known: string | undefined;
}

export interface GraphAnswer {
  stamp: string;
  /** Absent if the page's picture is still right. */
  view: GraphView | undefined;
  traces: Trace[];
}

let memory: WebAssembly.Memory | undefined;
const sessions = new Map<number, Session>();
/** Changes whenever a graph's labels may. */
let looks = 0;

function reply<T>(id: number, answer: (session: Session) => T): Reply<T> {
  const session = sessions.get(id);
  if (!session) throw new Error("There is no term yet.");
  try {
    return { answer: answer(session) };
  } catch (error) {
    const isTrap = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    if (!isTrap && session.wantsReplay()) return "unfinished";
    throw error;
  }
}

function drawGraph(session: Session, id: number, request: GraphRequest): GraphAnswer {
  const { branches, routes, byForce, lacking, known } = request;
  const all = [...branches, ...routes.map(([moves]) => moves)];
  const edges = Math.max(...all.map((moves) => session.exploreAlong(moves)));
  const stamp = [id, looks, edges, byForce, lacking].join();
  const view = stamp === known ? undefined : session.graph(byForce, lacking);
  return { stamp, view, traces: routes.map(([moves, skip]) => session.trace(moves, skip)) };
}

const engine = {
  /** The worker holds the lock for as long as it lives, so the page learns at once if it dies. */
  async start(module: WebAssembly.Module, lock: string): Promise<boolean> {
    memory = initSync({ module }).memory;
    looks = Math.random();
    return new Promise((resolve) => {
      const held = navigator.locks?.request(lock, () => new Promise(() => resolve(true)));
      if (held) held.catch(() => resolve(false));
      else resolve(false);
    });
  },

  open(id: number, { text, term, settings }: Source): Outline {
    const session = new Session(text, settings, term);
    sessions.set(id, session);
    session.prefer(settings.deBruijn, settings.fold, settings.unfolded);
    return session.outline();
  },

  close(id: number): void {
    sessions.get(id)?.free();
    sessions.delete(id);
  },

  prefer(id: number, { deBruijn, fold, unfolded }: Settings): void {
    sessions.get(id)?.prefer(deBruijn, fold, unfolded);
    looks = Math.random();
  },

  ask: (id: number, question: Question, args: unknown[]): Reply<unknown> =>
    reply(id, (session) => Reflect.apply(session[question], session, args)),

  graph(id: number, request: GraphRequest): Reply<GraphAnswer> {
    const drawn = reply(id, (session) => drawGraph(session, id, request));
    const scene = drawn === "unfinished" ? undefined : drawn.answer.view?.picture.scene;
    return transfer(drawn, scene ? [scene.buffer] : []);
  },
};

export type Engine = typeof engine;

expose(engine);
// The benchmarks and the memory test look here.
Object.assign(self, { bytesOfMemory: (): number => memory?.buffer.byteLength ?? 0 });
