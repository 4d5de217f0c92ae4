// Serves the built page to this computer alone.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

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
  autograder write an autograder for Gradescope`;

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`lambda-diamond: ${message}`);
  process.exit(1);
}

/** @param {string[]} args */
function readOptions(args) {
  try {
    return parseArgs({ args, options: { port: { type: "string", short: "p" }, help: { type: "boolean", short: "h" } } })
      .values;
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n\n${HELP}`);
  }
}

/** Only these are served, so no request can name another file. @returns {Map<string, Buffer>} */
function readSite() {
  const dist = fileURLToPath(new URL("../../dist", import.meta.url));
  if (!existsSync(dist)) fail("The page has not been built. Run `npm run build` first.");
  const names = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(dist, name)).isFile(),
  );
  return new Map(names.map((name) => [`/${name.replaceAll("\\", "/")}`, readFileSync(join(dist, name))]));
}

/** @param {string} port */
function serve(port) {
  if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`The port must be a number from 0 to 65535, not "${port}".`);
  const site = readSite();
  const server = createServer((request, response) => {
    const path = (request.url ?? "/").replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
    const body = site.get(path);
    response.writeHead(body ? 200 : 404, {
      "Content-Type": (body && TYPES[extname(path)]) ?? "text/plain",
      "Cache-Control": "no-cache",
    });
    response.end(body ?? "Not found");
  });
  server.on("error", (/** @type {NodeJS.ErrnoException} */ error) =>
    fail(
      error.code === "EADDRINUSE"
        ? `Port ${port} is already in use. Choose another with --port.`
        : `Cannot listen on port ${port}: ${error.message}`,
    ),
  );
  server.listen(Number(port), "127.0.0.1", () => {
    const address = /** @type {import("node:net").AddressInfo} */ (server.address());
    console.log(`Lambda Diamond is at http://localhost:${address.port}/ (Ctrl+C stops it)`);
  });
}

/** @param {string[]} args */
export function run(args) {
  const options = readOptions(args);
  if (options.help) console.log(HELP);
  else serve(options.port ?? String(DEFAULT_PORT));
}
