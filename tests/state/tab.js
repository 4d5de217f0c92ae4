// The page's state and its real engine in a simulated tab. Time and messages move only when the test moves them,
// so any order of events can be tried, and tried again.

import { readFileSync } from "node:fs";
import { createContext, Script } from "node:vm";
import { build } from "vite";
import { root } from "../../scripts/shell.js";

const wasm = new WebAssembly.Module(readFileSync(`${root}pkg/lambda_diamond_bg.wasm`));
const MS_PER_EVENT = 10;

const STAND_INS = {
  "worker?worker&inline": "export default globalThis.SimulatedWorker;",
  "/module": "export const wasm = Promise.resolve(globalThis.compiled);",
};

async function bundle(entry) {
  const standIns = {
    name: "stand-ins",
    enforce: "pre",
    resolveId(id) {
      const at = Object.keys(STAND_INS).findIndex((ending) => id.endsWith(ending));
      return at < 0 ? undefined : `\0stand-in ${at}`;
    },
    load: (id) => (id.startsWith("\0stand-in") ? Object.values(STAND_INS)[id.at(-1)] : undefined),
  };
  const lib = { entry, formats: ["iife"], name: "page" };
  const [built] = await build({
    root,
    logLevel: "error",
    plugins: [standIns],
    build: { write: false, minify: false, lib },
  });
  return new Script(built.output[0].code);
}

const pageScript = await bundle("tests/state/entry.js");
const workerScript = await bundle("www/engine/worker.ts");

function storage() {
  const items = {};
  return Object.defineProperties(items, {
    getItem: { value: (key) => items[key] ?? null },
    setItem: { value: (key, text) => Object.assign(items, { [key]: text }) },
    removeItem: { value: (key) => delete items[key] },
  });
}

function listeners() {
  const added = new Set();
  return {
    addEventListener: (type, listener) => added.add({ type, listener }),
    removeEventListener: (_, gone) => {
      for (const entry of added) if (entry.listener === gone) added.delete(entry);
    },
    fire(type, event = {}) {
      for (const entry of [...added]) if (entry.type === type) entry.listener({ origin: "", ...event });
    },
  };
}

function load(script, globals) {
  const platform = {
    TextDecoder,
    TextEncoder,
    URL,
    URLSearchParams,
    Blob,
    WebAssembly,
    DOMException,
    atob,
    btoa,
    console,
  };
  const context = createContext({ ...platform, navigator: {}, ...globals });
  Object.assign(context, { window: context, self: context });
  script.runInContext(context);
  return context.page;
}

export class Tab {
  localStorage = storage();
  sessionStorage = storage();
  now = 0;

  constructor(address) {
    this.location = new URL(address);
    this.history = {
      state: null,
      replaceState: (state, _, to) => {
        this.history.state = structuredClone(state);
        this.location.href = new URL(to ?? "", this.location).href;
      },
    };
    this.open();
  }

  open() {
    // A page that has been left has its own events, which never happen.
    const pending = new Set();
    const later = (action, delay = 0) => {
      const event = { action, due: this.now + delay };
      pending.add(event);
      return event;
    };
    this.pending = pending;
    this.window = listeners();
    const tab = this;
    this.page = load(pageScript, {
      ...this.window,
      document: listeners(),
      location: this.location,
      history: this.history,
      localStorage: this.localStorage,
      sessionStorage: this.sessionStorage,
      performance: { now: () => this.now, getEntriesByType: () => [] },
      setTimeout: later,
      clearTimeout: (event) => pending.delete(event),
      compiled: wasm,
      SimulatedWorker: class {
        constructor() {
          Object.assign(this, tab.spawn(later));
        }
      },
    });
    this.page.startKeeping();
    void this.page.openFirst();
  }

  spawn(later) {
    const [outside, inside] = [listeners(), listeners()];
    let isAlive = true;
    const postTo = (side) => (sent) => {
      const data = structuredClone(sent);
      later(() => isAlive && side.fire("message", { data }));
    };
    const terminate = () => {
      isAlive = false;
    };
    load(workerScript, { ...inside, postMessage: postTo(outside) });
    this.killWorker = () => {
      terminate();
      outside.fire("error");
    };
    return { ...outside, postMessage: postTo(inside), terminate };
  }

  /** Lets so many messages and timers happen, or all of them. */
  async wait(events = Number.POSITIVE_INFINITY) {
    for (let count = 0; ; count++) {
      await new Promise(setImmediate);
      if (count >= events || this.pending.size === 0) return;
      const next = [...this.pending].reduce((first, other) => (other.due < first.due ? other : first));
      this.pending.delete(next);
      this.now = Math.max(this.now + MS_PER_EVENT, next.due);
      next.action();
    }
  }

  /** The page hears of a click before the button's own handler runs. */
  click(action) {
    this.window.fire("click");
    action(this.page);
  }

  reload() {
    this.window.fire("beforeunload");
    this.window.fire("pagehide");
    this.open();
  }

  shelf() {
    return Object.entries(this.localStorage).flatMap(([key, text]) => (key.includes(":work:") ? text : []));
  }
}
