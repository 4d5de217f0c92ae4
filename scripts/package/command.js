#!/usr/bin/env node
// The `lambda-diamond` command. Without a subcommand it serves the page.

import { setFlagsFromString } from "node:v8";
import { describe, WRONG_CALL, WrongCall } from "./input.js";

/** @type {Record<string, () => Promise<{ run: (args: string[]) => unknown }>>} */
const COMMANDS = {
  check: () => import("./check.js"),
  reduce: () => import("./reduce.js"),
  draw: () => import("./draw.js"),
  print: () => import("./print.js"),
  mark: () => import("./mark.js"),
  room: () => import("./room/command.js"),
  autograder: () => import("./autograder.js"),
};

// Node does not exit while it is optimizing the engine, which doubles the time of a short command.
// With this budget it optimizes only what runs for long.
setFlagsFromString("--wasm-tiering-budget=100000000");

process.stdout.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code === "EPIPE") process.exit();
  console.error(`lambda-diamond: The output could not be written. ${error.message}`);
  process.exit(WRONG_CALL);
});

const args = process.argv.slice(2);
const [name = "-"] = args;
try {
  const load = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (load) await (await load()).run(args.slice(1));
  else if (name.startsWith("-")) await (await import("./serve.js")).run(args);
  else throw new WrongCall(`There is no command "${name}". The commands are ${Object.keys(COMMANDS).join(", ")}.`);
} catch (error) {
  console.error(`lambda-diamond: ${describe(error)}`);
  process.exitCode = error instanceof WrongCall ? WRONG_CALL : 1;
}
