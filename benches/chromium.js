// Speed and memory in Chromium: the wasm build alone, and the built page.

import { gzipSync } from "node:zlib";
import { drive } from "../tests/browser/app.js";
import { serveSite } from "../tests/browser/site.js";

const MIB = 2 ** 20;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs in the page. Each job is warmed up, and its median is taken. */
async function measureEngine(corpus) {
  async function load(copy) {
    const engine = await import(`./pkg/lambda_diamond.js?${copy}`);
    const bytes = await (await fetch("pkg/lambda_diamond_bg.wasm")).arrayBuffer();
    return { ...engine, memory: engine.initSync({ module: await WebAssembly.compile(bytes) }).memory };
  }
  async function time(job, runs = 21) {
    const times = [];
    for (let run = -runs; run < runs; run++) {
      const start = performance.now();
      job();
      if (run >= 0) times.push(performance.now() - start);
      else await new Promise((resolve) => setTimeout(resolve, 10));
    }
    return times.sort((a, b) => a - b)[runs >> 1];
  }
  const { Calculus, Session } = await load("main");
  const calculus = new Calculus();
  const results = {};
  for (const [name, source] of Object.entries(corpus)) {
    const { terms } = calculus.read(source);
    results[name] = await time(() => terms.map((term) => calculus.reduce(term)));
  }
  results.bigGraph = await time(() => calculus.graph("ADD 5 (ADD 3 2)").free(), 3);

  results.equality = await time(() => calculus.normalize("EQ (MUL 24 35) (MUL 28 30)"), 5);

  const fact = (n) => `fact = Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n))))\nfact ${n}`;
  const long = await load("long");
  const runs = new long.Calculus();
  async function timeRun(calculus, term, options) {
    const { steps } = calculus.reduce(term, options);
    return { steps, ms: await time(() => calculus.reduce(term, options), 3) };
  }
  results.runs = [await timeRun(runs, fact(7), { maxSteps: 1e8 }), await timeRun(runs, fact(8), { maxSteps: 1e8 })];
  results.runBytes = long.memory.buffer.byteLength;
  results.cuts = [];
  for (const maxSteps of [300_000, 3_000_000, 15_000_000])
    results.cuts.push(await timeRun(runs, fact(8), { maxSteps }));

  // Each strategy takes the first term on which it has enough steps to make.
  results.tenfold = [];
  const strategies =
    "normal applicative left head call-by-name call-by-value head-spine hybrid-normal hybrid-applicative";
  for (const options of [{}, { eta: true }, { passing: "value" }, { passing: "value", eta: true }]) {
    const own = new Calculus(options);
    for (const strategy of strategies.split(" ")) {
      const candidates = [fact(8), "50 (λa. 100 (λb. 100 NOT b) a) TRUE", "Z (λf n. f (SUCC n)) 0"];
      const isLong = (term) => {
        try {
          return own.reduce(term, { strategy, maxSteps: 100_000 }).stop === "steps";
        } catch {
          // Its result is too long to print.
          return false;
        }
      };
      const term = candidates.find(isLong);
      if (term === undefined) continue;
      // A shared machine's speed drifts, so the two sizes take turns.
      const once = (maxSteps) => {
        const start = performance.now();
        own.reduce(term, { strategy, maxSteps });
        return performance.now() - start;
      };
      const ratios = Array.from({ length: 7 }, () => once(100_000) / once(10_000));
      results.tenfold.push({
        ratio: ratios.sort((a, b) => a - b)[3],
        name: `${strategy}${options.passing ? " by value" : ""}${options.eta ? " with η" : ""}`,
      });
    }
  }

  // Each block has ten steps.
  const block = `${"I (".repeat(10)}a${")".repeat(10)}${Array.from({ length: 10 }, (_, at) => `\n  →β ${"I (".repeat(9 - at)}a${")".repeat(9 - at)}`).join("")}\n`;
  const homework = (steps) => Array.from({ length: steps / 10 }, (_, at) => block.replaceAll("a", `a${at}`)).join("\n");
  results.check = [await time(() => calculus.check(homework(200))), await time(() => calculus.check(homework(2000)))];
  // A balanced tree of n redexes has a derivation of about 6n judgements.
  const balanced = (count, first) =>
    count === 1
      ? `(λx. x) a${first}`
      : `f (${balanced(count >> 1, first)}) (${balanced(count - (count >> 1), first + (count >> 1))})`;
  results.derivations = [];
  for (const count of [168, 1668]) {
    const text = calculus.derive(`${balanced(count, 0)} ⇒ ?`);
    if (!calculus.check(text).ok) throw new Error("The derivation is not accepted.");
    results.derivations.push(await time(() => calculus.check(text), 5));
  }
  // Each square has four edges, and each peak two steps.
  const square = (n) =>
    `:graph\nf${n} (I a) (I b) → f${n} a (I b) → f${n} a b\nf${n} (I a) (I b) → f${n} (I a) b → f${n} a b\n`;
  const squares = (count) => Array.from({ length: count }, (_, n) => square(n)).join("\n");
  results.graphs = [];
  for (const text of [squares(50), squares(500)]) {
    if (!calculus.check(text).ok) throw new Error("The graphs are not accepted.");
    results.graphs.push(await time(() => calculus.check(text), 5));
  }
  const hunter = await load("hunt");
  results.hunts = [];
  for (const maxSize of [10, 12]) {
    const ms = await time(() => new hunter.Calculus().refute("if M ⇒ N then N ⇒ cdev M", { maxSize }), 1);
    results.hunts.push({ ms, bytes: hunter.memory.buffer.byteLength });
  }
  results.claim = await time(() => calculus.check("MUL 6 7 →* 42"));
  results.typing = await time(() => calculus.typeOf("5000"));
  results.largerTyping = await time(() => calculus.typeOf("50000"), 3);
  results.undecided = await time(() => calculus.check("Y =β Θ"), 3);

  function walk(term, strategy, most) {
    const rules = { passing: "name", names: "auto", eta: false, prelude: true };
    const session = new Session({ text: term, rules, preferences: { deBruijn: false, fold: false, unfolded: [] } });
    const paths = [];
    const next = () =>
      session.ask({ steps: { moves: paths, pace: { strategy, stride: "step" }, maxRows: 0 } }).steps.next;
    while (paths.length < most && next() !== undefined) paths.push(next());
    return paths;
  }
  const [left, right] = ["normal", "applicative"].map((strategy) => walk("ADD 3 (ADD 1 2)", strategy, 20));
  results.join = {
    steps: [left.length, right.length],
    ms: await time(() => calculus.join("ADD 3 (ADD 1 2)", left, right)),
  };
  const paths = walk("SUB 9 7", "applicative", 100);
  const standardize = () => calculus.standardize("SUB 9 7", paths);
  results.standardize = { steps: [paths.length, standardize().paths.length], ms: await time(standardize) };

  results.zigzags = [];
  for (const peaks of [20, 40]) {
    const rules = { passing: "name", names: "auto", eta: false, prelude: true };
    const text = `f a (I b)${" ← f (I a) (I b) → f (I a) b ← f (I a) (I b) → f a (I b)".repeat(peaks / 2)}`;
    const fill = () => {
      const session = new Session({ text, rules, preferences: { deBruijn: false, fold: true, unfolded: [] } });
      session.ask({ conversion: { beat: 10_000, marked: [[], []], room: { width: 1060, height: 700 } } });
      session.free();
    };
    results.zigzags.push(await time(fill, 5));
  }

  // It times the whole answer to the page: exploring, the layout, the labels and the scene.
  results.shapes = [];
  for (const text of ["f (I (I a)) (I (I b)) (I c) (I (I d))", "f (I (I a)) (I (I b)) (I c) (I d) (I e) (I g) (I h)"]) {
    const rules = { passing: "name", names: "auto", eta: false, prelude: true };
    const request = { branches: [], moves: [], strategies: [], byForce: false, lacking: false, hasPicture: false };
    const [pace, room] = [
      { strategy: "normal", stride: "step" },
      { width: 1060, height: 700 },
    ];
    const draw = () => {
      const session = new Session({ text, rules, preferences: { deBruijn: false, fold: true, unfolded: [] } });
      const { nodes } = session.ask({ graph: { ...request, pace, room } }).graph.view;
      session.free();
      return nodes;
    };
    results.shapes.push({ terms: draw(), ms: await time(draw, 5) });
  }

  results.scaling = [];
  for (const depth of [9_999, 99_990]) {
    const fresh = await load(depth);
    const own = new fresh.Calculus();
    const [before, term] = [fresh.memory.buffer.byteLength, `(λx. ${"f (".repeat(depth)}x${")".repeat(depth)}) a`];
    results.scaling.push({
      ms: await time(() => own.contract(term, "")),
      bytes: fresh.memory.buffer.byteLength - before,
    });
  }
  return results;
}

/** Runs in the page before it loads. */
function instrument() {
  window.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({
    type: "longtask",
  });
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, args) {
      const instance = new Instance(...args);
      window.painterMemory = instance.exports.memory;
      return instance;
    },
  });
  window.untilPainted = async (text, action) => {
    const start = performance.now();
    const facts = () => document.querySelector('[data-testid="graph-facts"]')?.textContent ?? "";
    action();
    while (!facts().includes(text)) await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    await new Promise((resolve) => scheduler.postTask(resolve, { priority: "user-blocking" }));
    return performance.now() - start;
  };
  window.enter = (text) => {
    document.querySelector(".cm-content").focus();
    document.execCommand("selectAll");
    document.execCommand("insertText", false, text);
  };
}

/** The fewest frames a second while panning, over a range of zooms. Runs in the page. */
async function slowestPanning() {
  const canvas = document.querySelector("canvas");
  const press = (key) => canvas.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
  const rates = [];
  press("0");
  await new Promise((resolve) => setTimeout(resolve, 2000));
  for (let zoom = 0; zoom < 5; zoom++) {
    const start = performance.now();
    for (let frame = 0; frame < 60; frame++) {
      press(frame % 4 < 2 ? "ArrowLeft" : "ArrowRight");
      await new Promise((resolve) => canvas.addEventListener("painted", () => setTimeout(resolve), { once: true }));
    }
    rates.push(60_000 / (performance.now() - start));
    for (const key of "+++") press(key);
  }
  return Math.min(...rates);
}

/** From each click until its frame is rendered, without the idle wait for the display. Runs in the page. */
async function clickTimes() {
  const times = [];
  for (let click = 0; click < 21; click++) {
    await new Promise((resolve) => setTimeout(resolve, 200));
    const [term, start] = [document.querySelector("[data-term]"), performance.now()];
    await new Promise((resolve) => {
      new MutationObserver(resolve).observe(term, { attributeFilter: ["data-term"] });
      term.querySelectorAll("button")[5].click();
    });
    const updated = performance.now() - start;
    await new Promise(requestAnimationFrame);
    const frameStart = performance.now();
    await new Promise((resolve) => scheduler.postTask(resolve, { priority: "user-blocking" }));
    times.push(updated + performance.now() - frameStart);
  }
  return times;
}

/** Plays seven steps: the median wait for the first changed frame, and the frame rate. Runs in the page. */
async function motionTimes() {
  const [waits, gaps] = [[], []];
  const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
  const isMoving = () => document.querySelector(".glyphs") !== null;
  for (let step = 0; step < 7; step++) {
    await new Promise((resolve) => setTimeout(resolve, 500));
    const start = performance.now();
    document.querySelector("[data-term] button").click();
    while (!isMoving()) await nextFrame();
    await new Promise((resolve) => scheduler.postTask(resolve, { priority: "user-blocking" }));
    waits.push(performance.now() - start);
    for (let last = await nextFrame(); isMoving();) {
      const now = await nextFrame();
      gaps.push(now - last);
      last = now;
    }
  }
  return { wait: waits.sort((a, b) => a - b)[3], fps: (1000 * gaps.length) / gaps.reduce((a, b) => a + b) };
}

export async function measureInChromium(browser, corpus) {
  const sizes = new Map();
  const ofEditor = new Set();
  const site = await serveSite((name, body) => {
    sizes.set(name, gzipSync(body).length);
    // CodeMirror's own file has no name to know it by.
    if (name.endsWith(".js") && (name.includes("/mount-") || body.includes("cm-content"))) ofEditor.add(name);
    return body;
  });
  async function visit(term, pace = "instant") {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    await page.addInitScript(instrument);
    await page.addInitScript((value) => localStorage.setItem("lambda-diamond:pace", value), pace);
    await drive(page, site.url).open(term);
    await page.waitForTimeout(1000);
    await page.evaluate(() => longTasks.splice(0));
    return page;
  }
  const longestTask = (page) => page.evaluate(() => Math.max(0, ...longTasks));

  let page = await visit();
  const total = (files) => files.reduce((sum, [, size]) => sum + size, 0);
  const download = {
    all: total([...sizes]),
    needed: total([...sizes].filter(([name]) => !ofEditor.has(name))),
    wasm: [...sizes].find(([name]) => name.endsWith(".wasm"))[1],
  };
  const small = {
    ms: await page.evaluate(() => untilPainted("651", () => enter("ADD 3 (ADD 1 2)"))),
    fps: await page.evaluate(slowestPanning),
    task: await longestTask(page),
  };
  await page.close();

  page = await visit("ADD 5 (ADD 3 2)");
  const big = {
    ms: await page.evaluate(() =>
      untilPainted("74,761", () => document.querySelector('[aria-label="All of the graph"]').click()),
    ),
    fps: await page.evaluate(slowestPanning),
    task: await longestTask(page),
  };
  const heap = await (await page.context().newCDPSession(page)).send("Runtime.getHeapUsage");
  const wasm =
    (await page.workers()[0].evaluate(() => bytesOfMemory())) +
    (await page.evaluate(() => painterMemory.buffer.byteLength));
  big.mib = (wasm + heap.totalSize + heap.backingStorageSize) / MIB;
  await page.close();

  // 100 arguments of 9 nodes each, and their applications: 1,001 nodes and 100 redexes.
  page = await visit(`f${" ((λx. g x x) (λy. y))".repeat(100)}`);
  const click = median(await page.evaluate(clickTimes));
  await page.close();

  // The first redex is at the front, so that every later line moves: 201 nodes.
  const motion = {};
  for (const picture of ["graph", "tree", "diagram"]) {
    page = await visit(`f${" ((λx. g x x) (λy. y))".repeat(20)}`, "normal");
    await drive(page, site.url).choosePicture(picture);
    motion[picture] = await page.evaluate(motionTimes);
    await page.close();
  }

  page = await visit();
  const engine = await page.evaluate(measureEngine, corpus);
  await page.close();
  site.close();
  return { download, small, big, click, motion, engine };
}
