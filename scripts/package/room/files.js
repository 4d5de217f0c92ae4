// Serves the page to a hall. Three hundred phones share one access point, so each file is compressed, once.

import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { pathOf, typeOf } from "../site.js";

const compress = promisify(gzip);

/**
 * A page looks for a relay only if it has this mark, which also tells where the students go.
 * @param {Buffer} html @param {string} students
 */
const withMark = (html, students) =>
  Buffer.from(
    String(html).replace("</head>", `<meta name="lambda-diamond-room" content="${encodeURI(students)}" /></head>`),
  );

/**
 * @param {Map<string, Buffer>} site @param {string} students
 * @returns {import("node:http").RequestListener}
 */
export function serveFiles(site, students) {
  for (const page of ["/index.html", "/join.html"]) site.set(page, withMark(site.get(page) ?? Buffer.of(), students));
  /** @type {Map<string, Promise<Buffer>>} */
  const compressed = new Map();
  return async (request, response) => {
    const path = pathOf(request).replace(/^\/join$/i, "/join.html");
    if (path === "/join/") return void response.writeHead(302, { Location: "../join" }).end();
    const body = site.get(path);
    if (!body) return void response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found");
    const takesGzip = /\bgzip\b/.test(String(request.headers["accept-encoding"])) && !path.endsWith(".woff2");
    if (takesGzip && !compressed.has(path)) compressed.set(path, compress(body));
    // A file in a folder has a hash of its content in its name.
    const isFixed = path.lastIndexOf("/") > 0;
    const sent = (takesGzip && (await compressed.get(path))) || body;
    response.writeHead(200, {
      "Content-Type": typeOf(path),
      "Content-Length": sent.length,
      "Cache-Control": isFixed ? "public, max-age=31536000, immutable" : "no-cache",
      Vary: "Accept-Encoding",
      ...(takesGzip && { "Content-Encoding": "gzip" }),
    });
    response.end(sent);
  };
}
