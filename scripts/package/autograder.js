// `lambda-diamond autograder`

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { pack } from "../../pkg/lambda_diamond.js";
import { readCall, WrongCall } from "./input.js";
import { markAll, readSheets } from "./mark.js";

const HELP = `Usage: lambda-diamond autograder SHEET [--output FILE] [--by-value]

Writes the zip that Gradescope takes as an autograder, with the engine and your sheet inside.
The sheet is a lesson file, an Elsa file, or a folder of Elsa files.

  --output FILE  where to write it (default autograder.zip)
  --by-value     check Elsa's steps by value`;

const SETUP = `#!/usr/bin/env bash
# The engine needs Node 26 or later, and Ubuntu's own may be older.
set -euo pipefail
if ! node --eval 'process.exit(parseInt(process.versions.node) >= 26 ? 0 : 1)' 2>/dev/null; then
  apt-get update
  apt-get install --yes npm curl
  npm install --global n
  n 26
fi
`;

/** @param {string} flags */
const runner = (flags) => `#!/usr/bin/env bash
# Gradescope copies this file to /autograder, and unpacks the rest into /autograder/source.
cd "$(dirname "$0")"
if [ ! -d source ]; then cd ..; fi
mkdir -p results
if [ -n "$(ls submission)" ]; then
  node source/scripts/package/command.js mark source/sheet submission --gradescope${flags} > results/results.json
fi
if [ ! -s results/results.json ]; then
  echo '{ "score": 0, "output": "No hand-in could be marked. Upload the file that you have saved." }' > results/results.json
fi
`;

/** @param {string} path @returns {[string, Uint8Array]} */
const ownFile = (path) => [path, readFileSync(new URL(`../../${path}`, import.meta.url))];

/** @param {string[]} args */
export async function run(args) {
  const call = readCall(args, HELP, { output: { type: "string", short: "o" } });
  if (!call) return;
  const [{ output = "autograder.zip" }, [given, ...more]] = [call.values, call.positionals];
  if (given === undefined || more.length > 0) throw new WrongCall(HELP);
  const sheets = await readSheets(given, call.passing);
  // A mistake in the sheet must show now, and not when the first student submits.
  const { questions } = markAll({ sheets, passing: call.passing, files: [] }, given);

  const texts = [
    ["setup.sh", SETUP],
    ["run_autograder", runner(call.passing === "value" ? " --by-value" : "")],
    ["package.json", '{ "type": "module" }\n'],
    ...sheets.map(([name, text]) => [`sheet/${basename(name)}`, text]),
  ];
  // Marking needs none of the folders, such as the relay's.
  const scripts = readdirSync(new URL(".", import.meta.url))
    .filter((name) => name.endsWith(".js"))
    .map((name) => `scripts/package/${name}`);
  const engine = [...scripts, "pkg/lambda_diamond.js", "pkg/lambda_diamond_bg.wasm", "pkg/licences.txt", "LICENSE"].map(
    ownFile,
  );
  const names = [...texts, ...engine].map(([name]) => String(name));
  const contents = [...texts.map(([, text = ""]) => Buffer.from(text)), ...engine.map(([, bytes]) => bytes)];
  writeFileSync(output, pack(names, contents));
  console.log(
    `Upload ${output}, and give the assignment ${questions.reduce((sum, { points }) => sum + points, 0)} points.`,
  );
}
