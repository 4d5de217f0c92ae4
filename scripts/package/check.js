// `lambda-diamond check`

import { unpack } from "../../pkg/lambda_diamond.js";
import { expand, readBytes, STANDARD_INPUT } from "./files.js";
import { messageOf, placeOf, printable, readCall, WRONG_CALL, WrongCall } from "./input.js";
import { Calculus } from "./node.js";

const HELP = `Usage: lambda-diamond check [FILE…] [--json] [--by-value] [--elsa-0.2]

Checks each step of the chains and graphs, and each line of the derivations, in the files, which may be Elsa's.
It looks for a counterexample to each :claim.
A FILE may be a folder, a zip or a wildcard. Without one, or for -, it reads standard input.
Notes on how a text was read go to standard error.
It exits with 0 if all is right, with 1 if not, and with 2 for a wrong call or a file that cannot be opened.

  --json       print a list with { file, ok, chains, graphs, claims, derivations, notices } or { file, ok, error } for each file
  --by-value   check in the calculus by value
  --elsa-0.2   let an Elsa file repeat the name of a definition or a block, as that version did`;

/** @param {{ verdict: string }[]} all @param {string} noun */
function tally(all, noun) {
  const right = all.filter(({ verdict }) => verdict === "right").length;
  return all.length === 0 ? [] : [`${right} of ${all.length} ${noun}${all.length === 1 ? "" : "s"} right`];
}

/** @param {string} file @param {string} text @param {import("./index.js").Checked} checked */
function print(file, text, { chains, derivations = [], graphs = [], claims = [], notices }) {
  const steps = [...chains, ...graphs, ...derivations].flatMap(({ steps }) => steps);
  const notes = [...notices, ...steps.filter(({ verdict, message }) => verdict === "right" && message)];
  for (const { line, column, message } of notes)
    console.error(printable(`${file}:${line}:${column}: note: ${message}`));
  for (const { line, column, verdict, cause, message } of steps) {
    if (verdict !== "right") console.log(printable(`${file}:${line}:${column}: ${cause ?? verdict}: ${message}`));
  }
  for (const { line, verdict, message } of graphs) {
    if (message) console.log(printable(`${file}:${line}:1: ${verdict}: ${message}`));
  }
  for (const { line, refuted, message } of claims) {
    console.log(printable(`${file}:${line}:1: ${refuted ? "refuted" : "not refuted"}: ${message}`));
  }
  const counts = [...tally(chains, "chain"), ...tally(graphs, "graph"), ...tally(derivations, "derivation")];
  if (claims.length > 0) {
    const refuted = claims.filter((it) => it.refuted).length;
    counts.push(`${refuted} of ${claims.length} claim${claims.length === 1 ? "" : "s"} refuted`);
  }
  const absence = `${text.trim() === "" ? "it is empty, so " : ""}there is no chain to check`;
  console.log(printable(`${file}: ${counts.join(", ") || absence}`));
}

/** @param {string[]} args */
export async function run(args) {
  const call = readCall(args, HELP, { json: { type: "boolean" }, "elsa-0.2": { type: "boolean" } });
  if (!call) return;
  const { json, "elsa-0.2": isOldElsa } = call.values;
  const calculus = new Calculus({ passing: call.passing });
  /** @type {object[]} */
  const results = [];
  let status = 0;

  /** @param {string} file @param {unknown} error */
  const fail = (file, error) => {
    const where = [file, placeOf(error)].filter(Boolean).join(":");
    const message = error instanceof WrongCall ? error.message : `${where}: ${messageOf(error)}`;
    results.push({ file, ok: false, error: message });
    if (error instanceof WrongCall) console.error(printable(`lambda-diamond: ${message}`));
    else if (!json) console.log(printable(message));
    status = Math.max(status, error instanceof WrongCall ? WRONG_CALL : 1);
  };
  /** @param {import("../../pkg/lambda_diamond.js").Submission} submission */
  const check = ({ file, content }) => {
    if ("unreadable" in content) return fail(file, new WrongCall(`${file}: ${content.unreadable}`));
    try {
      const checked = calculus.check(isOldElsa ? `${content.text}\n-- Elsa 0.2` : content.text);
      results.push({ file, ...checked });
      if (!json) print(file, content.text, checked);
      if (!checked.ok) status = Math.max(status, 1);
    } catch (error) {
      fail(file, error);
    }
  };

  for (const file of call.positionals.length > 0 ? call.positionals.flatMap(expand) : [STANDARD_INPUT]) {
    await readBytes(file).then(
      (bytes) => unpack(file, bytes).forEach(check),
      (error) => fail(file, error),
    );
  }
  if (json) console.log(JSON.stringify(results, null, 2));
  process.exitCode = status;
}
