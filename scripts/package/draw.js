// `lambda-diamond draw`

import { Painter } from "../../pkg/lambda_diamond.js";
import { readDocument } from "./files.js";
import { readCall, readCount, WrongCall } from "./input.js";
import { Calculus } from "./node.js";
import { openSession, readAloud } from "./session.js";

const room = { width: 1400, height: 900 };
/** A stage beyond the last one stands for the last. */
const LAST_STAGE = 1_000_000;

/** The engine's memory ends long before this. */
const MOST_NODES = 1_000_000_000;

/** @typedef {import("./session.js").Ask} Ask */
/** @typedef {(ask: Ask, maxNodes: number) => import("../../pkg/lambda_diamond.js").Picture | undefined} Drawing */

/** @type {Drawing} */
function graph(ask, maxNodes) {
  while (ask("growGraph", maxNodes) !== undefined);
  const pace = /** @type {const} */ ({ strategy: "normal", stride: "step" });
  return ask("graph", {
    branches: [],
    moves: [],
    strategies: [],
    byForce: false,
    lacking: false,
    hasPicture: false,
    pace,
    room,
  }).view?.picture;
}

/** @param {Ask} ask */
function types(ask) {
  const { figure, obstacles } = ask("derivation", { moves: [], claim: { about: "typing" }, room });
  if (!figure) throw new Error(`The term has no type. ${obstacles[0]?.[1]}`);
  return figure;
}

/** @param {Ask} ask */
const derivation = (ask) => ask("draft", { draft: { nth: 0 }, room }).figure;

/** @type {Record<string, (ask: Ask) => import("../../pkg/lambda_diamond.js").Figure>} */
const TREES = { types, derivation };

/** @type {Record<string, Drawing>} */
const VIEWS = {
  reduce: graph,
  graph,
  tree: (ask) => ask("termPicture", { moves: [], asDiagram: false }),
  diagram: (ask) => ask("termPicture", { moves: [], asDiagram: true }),
  develop: (ask) => ask("develop", { moves: [], chosen: undefined, order: [], asOrders: false, room }).picture,
  family: (ask) =>
    ask("develop", { moves: [], chosen: undefined, order: [], asOrders: false, asFamily: true, room }).picture,
  conversion: (ask) => ask("conversion", { beat: LAST_STAGE, marked: [[], []], room }).picture,
  drawing: (ask) => ask("drawing", { pad: { added: 0, hasVerdicts: true }, isDeclared: true, room }).picture,
  "church-rosser": (ask) =>
    ask("diamond", { moves: [], left: undefined, right: undefined, singly: false, withCdev: false, room }).picture,
  standardize(ask) {
    const { chosen } = ask("outline", undefined);
    const written = ask("check", undefined).chains.find(({ term }) => term === chosen)?.moves;
    const moves = written ?? ask("scramble", { moves: [], seed: 1 });
    return ask("standardize", { moves, stage: LAST_STAGE, room }).picture;
  },
  meaning: (ask) => ask("bohmTree", { moves: [], opened: [] }),
  hoas: (ask) => ask("hoas", { moves: [], room }).picture,
  types: (ask) => types(ask).picture,
  derivation: (ask) => derivation(ask).picture,
};

/** @param {string} text @param {import("../../pkg/lambda_diamond.js").Passing} passing */
function withDerivation(text, passing) {
  if (/^\s*:derivation/m.test(text)) return text;
  const derived = new Calculus({ passing }).derive(text);
  if (derived === null) throw new Error("The judgement has no derivation.");
  // The lines before the goal may declare its constants.
  return `${text.trimEnd().replace(/.*$/, "")}\n${derived}`;
}

const HELP = `Usage: lambda-diamond draw [TERM|FILE] [--view V] [--format F] [--max-nodes N] [--by-value]

Writes a picture of the last term of a document to standard output. Without one, or for -, it reads standard input.

  --view V        ${Object.keys(VIEWS).join(", ")}. The default is the graph.
                  standardize takes the term's chain, or else a few scrambled steps.
                  family has all parallel reducts, conversion takes "M = N" or a zigzag, and drawing a :graph.
                  derivation takes the first that is written, or derives a goal such as "I a -> ?"
  --format F      svg (the default), tikz, or for types and derivation also bussproofs
  --max-nodes N   the most terms of a graph (default 60)
  --by-value      draw in the calculus by value`;

/** @param {string[]} args */
export async function run(args) {
  const call = readCall(args, HELP, {
    view: { type: "string" },
    format: { type: "string" },
    "max-nodes": { type: "string" },
  });
  if (!call) return;
  const { view = "graph", format = "svg", "max-nodes": maxNodes = "60" } = call.values;
  const drawing = Object.hasOwn(VIEWS, view) ? VIEWS[view] : undefined;
  if (!drawing) throw new WrongCall(`--view is one of ${Object.keys(VIEWS).join(", ")}, not "${view}".`);
  const tree = format === "bussproofs" ? TREES[view] : undefined;
  if (format !== "svg" && format !== "tikz" && !tree) throw new WrongCall(`--format is svg or tikz, not "${format}".`);
  const text = await readDocument(call.positionals);
  readAloud(text, call.passing);
  const ask = openSession(view === "derivation" ? withDerivation(text, call.passing) : text, call.passing);
  if (tree) return void process.stdout.write(tree(ask).latex);
  const picture = drawing(ask, Math.min(readCount("--max-nodes", maxNodes), MOST_NODES));
  if (!picture) throw new Error("The picture could not be drawn.");
  const painter = new Painter();
  painter.load(picture.scene);
  const terms = drawing === graph && format === "svg" ? ask("graphTerms", undefined) : [];
  process.stdout.write(format === "svg" ? painter.svg(terms) : painter.tikz(true));
}
