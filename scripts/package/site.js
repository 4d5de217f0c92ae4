// Reads the built page into memory, and listens on a port. The plain command and the room share this.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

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

/** @param {string} path */
export const typeOf = (path) => TYPES[extname(path)] ?? "text/plain";

/** @param {import("node:http").IncomingMessage} request */
export const pathOf = ({ url = "/" }) => url.replace(/\?.*/s, "").replace(/^\/$/, "/index.html");

/** Only these are served, so no request can name another file. @returns {Map<string, Buffer>} */
export function readSite() {
  const dist = fileURLToPath(new URL("../../dist", import.meta.url));
  if (!existsSync(dist)) throw new Error("The page has not been built. Run `npm run build` first.");
  const names = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(dist, name)).isFile(),
  );
  return new Map(names.map((name) => [`/${name.replaceAll("\\", "/")}`, readFileSync(join(dist, name))]));
}

/**
 * Gives the port, which the system chooses if it is 0.
 * @param {import("node:http").Server} server @param {string} port @param {string | undefined} host
 * @returns {Promise<number>}
 */
export function listen(server, port, host) {
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Error(`The port must be a number from 0 to 65535, not "${port}".`);
  return new Promise((resolve, reject) => {
    server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
      const isTaken = error.code === "EADDRINUSE";
      reject(
        new Error(
          isTaken
            ? `Port ${port} is already in use. Choose another with --port.`
            : `Cannot listen on port ${port}: ${error.message}`,
        ),
      );
    });
    // A whole hall connects within a second.
    const options = { port: Number(port), backlog: 2048, ...(host === undefined ? {} : { host }) };
    server.listen(options, () => resolve(/** @type {import("node:net").AddressInfo} */ (server.address()).port));
  });
}
