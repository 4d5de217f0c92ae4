// The service worker. The build puts ASSETS and RELEASE before this text.

/* The network comes first, so that a new release shows at once. The cache answers when it fails or dawdles. */
const PATIENCE_MS = 4000;
const KEPT_RELEASES = 2;
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { ASSETS, RELEASE } = /** @type {{ ASSETS: [name: string, hash: string][], RELEASE: string }} */ (
  /** @type {unknown} */ (self)
);
// Several copies of the site can share an origin.
const family = `lambda-diamond ${worker.registration.scope} `;
const cacheName = family + RELEASE;

async function install() {
  const cache = await caches.open(cacheName);
  // A file that does not have its hash fails the whole install, so nothing that was cut off is ever kept.
  const assets = ASSETS.map(([name, integrity]) => new Request(name, { cache: "no-cache", integrity }));
  await cache.addAll([new Request("./", { cache: "no-cache" }), ...assets]);
  await worker.skipWaiting();
}

async function activate() {
  const stale = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  // A tab that is still open may ask for the files of its own release. The oldest caches are listed first.
  await Promise.all(stale.slice(0, -KEPT_RELEASES).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request @returns {Promise<Response>} */
async function respond(request) {
  const url = new URL(request.url);
  const address = url.origin + url.pathname.replace(/index\.html$/, "");
  const among = request.mode === "navigate" ? { cacheName } : {};
  const cached = await caches.match(address, { ...among, ignoreVary: true });
  const wasRefused = request.cache === "reload" && request.mode !== "navigate";
  if (!cached || wasRefused) return fetch(request);
  // The name of anything but the page holds a hash of its content.
  if (request.mode !== "navigate") return cached;
  const fresh = await fetch(url, { cache: "no-cache", signal: AbortSignal.timeout(PATIENCE_MS) }).catch(
    () => undefined,
  );
  return fresh?.ok && !fresh.redirected ? fresh : cached;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(worker.registration.scope))
    event.respondWith(respond(event.request));
});
