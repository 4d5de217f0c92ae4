// The engine's side of the worker. It holds nothing that the page cannot give again.

import { expose, transfer } from "comlink";
import { type GraphView, initSync, type Outline, Session, type Trace } from "../../pkg/lambda_diamond.js";
import type { Settings } from "../state/work";

export interface Source {
  text: string;
  term: number | null;
  settings: Settings;
}

export type Question = Exclude<keyof Session, "free" | "outline" | "prefer" | "graph">;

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
let session: Session | undefined;
let edition = 0;

function current(): Session {
  if (!session) throw new Error("There is no term yet.");
  return session;
}

const create = ({ text, term, settings }: Source): Session => new Session(text, settings, term);

function answer(target: Session, question: Question | "outline", args: unknown[]): unknown {
  return Reflect.apply(target[question], target, args);
}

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

  /** A document with a mistake leaves the previous one open. */
  open(source: Source): Outline {
    const opened = create(source);
    const outline = opened.outline();
    if (outline.fingerprint === undefined) {
      opened.free();
    } else {
      session?.free();
      session = opened;
      engine.prefer(source.settings);
    }
    return outline;
  },

  prefer({ deBruijn, fold, unfolded }: Settings): void {
    session?.prefer(deBruijn, fold, unfolded);
    edition = Math.random();
  },

  ask: (question: Question, args: unknown[]): unknown => answer(current(), question, args),

  /** Asks about another document than the open one. */
  askAbout(source: Source, question: Question | "outline", args: unknown[]): unknown {
    const other = create(source);
    try {
      return answer(other, question, args);
    } finally {
      other.free();
    }
  },

  graph({ branches, routes, byForce, lacking, known }: GraphRequest): GraphAnswer {
    const all = [...branches, ...routes.map(([moves]) => moves)];
    const stamp = [edition, Math.max(...all.map((moves) => current().exploreAlong(moves))), byForce, lacking].join();
    const view = stamp === known ? undefined : current().graph(byForce, lacking);
    const traces = routes.map(([moves, skip]) => current().trace(moves, skip));
    return transfer({ stamp, view, traces }, view ? [view.picture.scene.buffer] : []);
  },

  bytesOfMemory: (): number => memory?.buffer.byteLength ?? 0,
};

export type Engine = typeof engine;

expose(engine);
// The benchmarks and the memory test look here.
Object.assign(self, { bytesOfMemory: engine.bytesOfMemory });
