// Serves the built site under a sub-path, on a free port. Tests, benchmarks and screenshots all use it.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};
const PREFIX = "/course/lambda/";

/** `rewrite` may change a file on its way out, as a new release would. */
export async function serveSite(rewrite = (_name, body) => body) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(PREFIX.length) || "index.html";
    const folder = name.startsWith("pkg/") ? "../../" : "../../dist/";
    const body =
      pathname.startsWith(PREFIX) && (await readFile(new URL(folder + name, import.meta.url)).catch(() => {}));
    response.writeHead(body ? 200 : 404, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(body ? rewrite(name, body) : "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { url: `http://localhost:${server.address().port}${PREFIX}`, close };
}
