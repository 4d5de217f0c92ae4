// `lambda-diamond reduce`

import { readDocument } from "./files.js";
import { messageOf, readCall, readCount, WrongCall } from "./input.js";
import { Calculus } from "./node.js";
import { openSession, readAloud } from "./session.js";

const HELP = `Usage: lambda-diamond reduce [TERM|FILE] [--steps] [--latex] [--strategy S] [--max-steps N] [--by-value]

Reduces the last term of a document, and prints the result. Without one, or for -, it reads standard input.
It exits with 1 if the run does not end.

  --steps         print the chain, which \`check\` reads. A run of over 1,000 steps is one link
  --latex         print the chain as LaTeX
  --strategy S    normal (the default), applicative, left, head, call-by-name, call-by-value and others
  --max-steps N   stop after so many steps (default 1000000)
  --by-value      reduce in the calculus by value`;

const STOPS = {
  steps: "no end was found. Raise --max-steps",
  cycle: "a term came back, so this never ends",
  memory: "the term outgrew the limit on memory or on nesting",
  size: "the term outgrew the limit on size",
};

/** @param {string[]} args */
export async function run(args) {
  const call = readCall(args, HELP, {
    steps: { type: "boolean" },
    latex: { type: "boolean" },
    strategy: { type: "string" },
    "max-steps": { type: "string" },
  });
  if (!call) return;
  const { values, passing } = call;
  const strategy = /** @type {import("./index.js").Strategy} */ (values.strategy ?? "normal");
  const maxSteps = readCount("--max-steps", values["max-steps"] ?? "1000000");
  const calculus = new Calculus({ passing });
  try {
    calculus.reduce("x", { strategy });
  } catch (error) {
    throw new WrongCall(messageOf(error));
  }
  const text = await readDocument(call.positionals);
  readAloud(text, passing);
  const { term, steps, stop } = calculus.reduce(text, { strategy, maxSteps });
  if (values.steps || values.latex) {
    const moves = steps > 0 ? [`${strategy}:${steps}`] : [];
    process.stdout.write(openSession(text, passing)("transcript", { moves, skip: 0, asLatex: values.latex ?? false }));
  } else {
    console.log(term);
  }
  if (stop !== "done") throw new Error(`After ${steps} ${steps === 1 ? "step" : "steps"} ${STOPS[stop]}.`);
}
