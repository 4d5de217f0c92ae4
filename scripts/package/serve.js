// Serves the built page to this computer alone.

import { createServer } from "node:http";
import { parseArgs } from "node:util";
import { messageOf } from "./input.js";
import { listen, pathOf, readSite, typeOf } from "./site.js";

const DEFAULT_PORT = 5180;
const HELP = `Usage: lambda-diamond [--port N]
       lambda-diamond COMMAND …

Serves Lambda Diamond on localhost.

  --port N   the port to listen on (default ${DEFAULT_PORT}; 0 picks a free one)
  --help     show this text

Commands, each with its own --help:

  check      check the written reductions in files, or Elsa's files
  reduce     reduce a term
  draw       write a picture of a term as SVG or TikZ
  print      set a sheet for paper, or its answer key
  mark       mark the hand-ins of a class
  autograder write an autograder for Gradescope
  room       serve the page to a hall, which answers from its phones`;

/** @param {string[]} args */
function readOptions(args) {
  try {
    return parseArgs({ args, options: { port: { type: "string", short: "p" }, help: { type: "boolean", short: "h" } } })
      .values;
  } catch (error) {
    throw new Error(`${messageOf(error)}\n\n${HELP}`);
  }
}

/** @param {string[]} args */
export async function run(args) {
  const { help, port = String(DEFAULT_PORT) } = readOptions(args);
  if (help) return console.log(HELP);
  const site = readSite();
  const server = createServer((request, response) => {
    const body = site.get(pathOf(request));
    response.writeHead(body ? 200 : 404, {
      "Content-Type": body ? typeOf(pathOf(request)) : "text/plain",
      "Cache-Control": "no-cache",
    });
    response.end(body ?? "Not found");
  });
  console.log(`Lambda Diamond is at http://localhost:${await listen(server, port, "127.0.0.1")}/ (Ctrl+C stops it)`);
}
