// Who sent a submission, as Gradescope tells its autograders.

import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { WrongCall } from "./input.js";

/**
 * The record stands beside the folder `submission`. A student could upload another inside it, so the outermost counts.
 * @param {string} file @returns {string | undefined}
 */
function recordFor(file) {
  let outermost;
  for (let path = resolve(file); path !== dirname(path); path = dirname(path)) {
    const record = join(dirname(path), "submission_metadata.json");
    if (basename(path) === "submission" && existsSync(record)) outermost = record;
  }
  return outermost;
}

/** It is undefined outside an autograder. @param {string} file @returns {string[] | undefined} */
export function submittersOf(file) {
  const record = recordFor(file);
  if (record === undefined) return undefined;
  try {
    /** @type {{ users: { name: string }[] }} */
    const { users } = JSON.parse(readFileSync(record, "utf8"));
    return users.map(({ name }) => name.trim());
  } catch {
    throw new WrongCall(`${record}: It does not name its users.`);
  }
}
