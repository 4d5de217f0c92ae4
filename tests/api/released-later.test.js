// Calls and commands, with the answers that a release gave. Every later release must give them too.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Calculus } from "lambda-diamond";

const cwd = fileURLToPath(new URL("../formats/", import.meta.url));

/** Later releases may add keys. */
function cutTo(expected, actual) {
  if (Array.isArray(actual)) return actual.map((item, at) => cutTo(expected?.[at], item));
  if (expected?.constructor !== Object) return actual;
  return Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, cutTo(value, actual?.[key])]));
}

/** An export may look different: LaTeX sets a name upright, as the screen does. */
const inAnyFace = (text) => text.replace(/\\mathrm\{(\w)\}/g, "$1");

for (const release of ["38ab94a", "4832e50"]) {
  const { calls, commands } = JSON.parse(readFileSync(`${cwd}answers-of-${release}.json`, "utf8"));

  test(`the JavaScript API answers as ${release} did`, () => {
    for (const { options, method, args, answer } of calls) {
      assert.deepEqual(cutTo(answer, new Calculus(options)[method](...args)), answer, `${method} ${args}`);
    }
  });

  test(`the commands print what ${release} did, and exit with the same status`, () => {
    for (const { args, input, status, stdout, json } of commands) {
      const command = ["../../scripts/package/command.js", ...args];
      const now = spawnSync(process.execPath, command, { cwd, input, encoding: "utf8" });
      assert.equal(now.status, status, args.join(" "));
      if (json) assert.deepEqual(cutTo(json, JSON.parse(now.stdout)), json);
      else assert.equal(inAnyFace(now.stdout), inAnyFace(stdout));
    }
  });
}
