// `lambda-diamond check`

import { messageOf, placeOf, printable, readCall, readText, STANDARD_INPUT, WRONG_CALL, WrongCall } from "./input.js";
import { Calculus } from "./node.js";

const HELP = `Usage: lambda-diamond check [FILE…] [--json] [--by-value]

Checks each step of the chains in the files, which may be Elsa's. Without a file, or for -, it reads standard input.
It exits with 0 if all is right, with 1 if not, and with 2 for a wrong call or a file that cannot be opened.

  --json       print a list with { file, ok, chains } or { file, ok, error } for each file
  --by-value   check in the calculus by value`;

/** @param {string} file @param {import("./index.js").Checked} checked */
function print(file, { chains }) {
  for (const { line, column, verdict, cause, message } of chains.flatMap(({ steps }) => steps)) {
    if (verdict !== "right") console.log(printable(`${file}:${line}:${column}: ${cause ?? verdict}: ${message}`));
  }
  const right = chains.filter(({ verdict }) => verdict === "right").length;
  const noun = chains.length === 1 ? "chain" : "chains";
  console.log(
    chains.length === 0 ? `${file}: there is no chain to check` : `${file}: ${right} of ${chains.length} ${noun} right`,
  );
}

/** @param {string[]} args */
export function run(args) {
  const call = readCall(args, HELP, { json: { type: "boolean" } });
  if (!call) return;
  const calculus = new Calculus({ passing: call.passing });
  const results = [];
  let status = 0;
  for (const file of call.positionals.length > 0 ? call.positionals : [STANDARD_INPUT]) {
    try {
      const checked = calculus.check(readText(file));
      results.push({ file, ...checked });
      if (!call.values.json) print(file, checked);
      if (!checked.ok) status = Math.max(status, 1);
    } catch (error) {
      const where = [file, placeOf(error)].filter(Boolean).join(":");
      const message = error instanceof WrongCall ? error.message : `${where}: ${messageOf(error)}`;
      results.push({ file, ok: false, error: message });
      if (error instanceof WrongCall) console.error(`lambda-diamond: ${message}`);
      else if (!call.values.json) console.log(printable(message));
      status = Math.max(status, error instanceof WrongCall ? WRONG_CALL : 1);
    }
  }
  if (call.values.json) console.log(JSON.stringify(results, null, 2));
  process.exitCode = status;
}
