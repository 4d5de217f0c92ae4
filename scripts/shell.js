// Running other programs from the scripts.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { availableParallelism, constants, setPriority } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** On Windows, npm and npx are scripts that only a shell can start. @param {string} command */
const needsShell = (command) => process.platform === "win32" && /^np[mx]$/.test(command);

/**
 * Ends this script if the command fails.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [env]
 */
export function run(command, args, env = process.env) {
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: "inherit", shell: needsShell(command) });
  if (status !== 0) fail(`${command} ${args.join(" ")} failed${error ? `: ${error.message}` : "."}`);
}

/**
 * As `run`, but other work may go on meanwhile, and has the processor first.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [env]
 */
export async function runBeside(command, args, env = process.env) {
  const child = spawn(command, args, { cwd: root, env, stdio: "inherit", shell: needsShell(command) });
  if (child.pid !== undefined) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  process.once("exit", () => child.kill());
  const [status] = await once(child, "exit").catch((error) => fail(`${command} failed: ${error.message}`));
  if (status !== 0) fail(`${command} ${args.join(" ")} failed.`);
}

/** @param {string[]} folders @param {number} [atOnce] How many files. */
export function runNodeTests(folders, atOnce = availableParallelism()) {
  const files = folders.flatMap((folder) =>
    readdirSync(join(root, folder))
      .filter((name) => name.endsWith(".test.js"))
      .map((name) => `${folder}/${name}`),
  );
  run(process.execPath, ["--test", "--test-reporter=spec", `--test-concurrency=${atOnce}`, ...files]);
}

/**
 * What a command prints, or undefined if it fails.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [env]
 */
export function output(command, args, env = process.env) {
  const { status, stdout } = spawnSync(command, args, {
    cwd: root,
    env,
    encoding: "utf8",
    timeout: 300_000,
    maxBuffer: 1 << 28,
  });
  return status === 0 ? stdout.trim() : undefined;
}

/** @param {string} message @returns {never} */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @param {string} command */
export function onPath(command) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, command)).find((path) => existsSync(path));
}
