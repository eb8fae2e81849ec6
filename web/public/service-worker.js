// Adds the isolation headers that threads need and static hosts don't send, and keeps a copy for use offline.
//
// The page's file names all the others by their content, so whichever page a tab got, it can only be given that
// release's files. This worker is the same for every release. docs/hosting.md has the rules.

const SCOPE = self.registration.scope;
const CACHE = `loomwright ${SCOPE}`;
const PAGE = /^(index\.html)?$/;
const NAMED_BY_CONTENT = /^(assets\/|core-|decoders-|release-)/;
const OTHERS = ["icon.svg", "licences.txt", "scene.schema.json"];
/** After this, a connection that neither answers nor fails counts as none. */
const PATIENCE_MILLISECONDS = 3000;

const ISOLATION_HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** @param {Response} response */
function isolated(response) {
  // A redirect's headers are hidden, and the request that follows it comes through here too.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

/** @param {string} file Its path in the site. The page's is empty. */
const stored = (file) =>
  caches.match(SCOPE + file, { cacheName: CACHE, ignoreVary: true }).catch(() => undefined);

/** @param {Request} request @param {string} file */
async function storedOrFetched(request, file) {
  return (await stored(file)) ?? fetch(request);
}

/** @param {Request} request @param {string} file */
async function fetchedOrStored(request, file) {
  // A page from the browser's own cache could name files that the host no longer has.
  const fetching = fetch(request, { cache: "no-cache" });
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const answer = await Promise.race([fetching.catch(() => undefined), late]);
  return answer && answer.status < 500 ? answer : ((await stored(file)) ?? fetching);
}

/** @param {Cache} cache @param {string} file */
async function store(cache, file) {
  if (NAMED_BY_CONTENT.test(file) && (await stored(file))) return;
  const response = await fetch(SCOPE + file, { priority: "low" });
  // Some hosts answer for a missing file with a page.
  if (!response.ok || response.headers.get("Content-Type")?.includes("text/html"))
    throw new Error(`${file} is missing.`);
  await cache.put(SCOPE + file, response);
}

/** @param {Cache} cache @param {string[]} files */
async function storeAll(cache, files) {
  const left = [...files];
  const takeTurns = async () => {
    for (let file = left.pop(); file; file = left.pop()) await store(cache, file);
  };
  await Promise.all([takeTurns(), takeTurns(), takeTurns()]);
}

/**
 * @param {string} release The name of its list.
 * @returns {Promise<{ files: string[], large: string[] }>}
 */
async function listOf(release) {
  return (await stored(release))?.json() ?? { files: [], large: [] };
}

/** Drops what neither this release nor an open tab's needs. @param {Cache} cache @param {string} release */
async function prune(cache, release) {
  const { held = [] } = await navigator.locks.query();
  const open = held.flatMap(({ name }) => (name.startsWith(SCOPE) ? name.slice(SCOPE.length) : []));
  const needed = new Set(["", ...OTHERS]);
  for (const name of [release, ...open]) {
    const { files, large } = await listOf(name);
    for (const file of [name, ...files, ...large]) needed.add(file);
  }
  for (const { url } of await cache.keys()) if (!needed.has(url.slice(SCOPE.length))) await cache.delete(url);
}

/**
 * The page is stored after its files, so that a download that breaks off leaves the last release whole.
 * @param {{ release: string, page: string, withLarge: boolean }} order
 * @returns {Promise<"whole" | "most" | "none">}
 */
async function keep({ release, page, withLarge }) {
  const cache = await caches.open(CACHE);
  const isOurs = async (response) => response?.ok && (await response.clone().text()).includes(release);
  await store(cache, release);
  const { files, large } = await listOf(release);
  await storeAll(cache, files);
  if (!(await isOurs(await stored("")))) {
    const current = await fetch(page, { cache: "no-cache" });
    if (!(await isOurs(current))) return "none";
    await storeAll(cache, OTHERS);
    await cache.put(SCOPE, current);
  }
  await prune(cache, release);
  if (withLarge) await storeAll(cache, large).catch(() => {});
  return (await Promise.all(large.map(stored))).every(Boolean) ? "whole" : "most";
}

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  const keeping = navigator.locks.request(CACHE, () => keep(event.data)).catch(() => "none");
  event.waitUntil(keeping.then((kept) => event.ports[0]?.postMessage(kept)));
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SCOPE)) return;
  const file = request.url.slice(SCOPE.length).replace(/[?#].*/, "");
  // Other pages in the same folder are left as they are.
  if (NAMED_BY_CONTENT.test(file)) event.respondWith(storedOrFetched(request, file).then(isolated));
  else if (PAGE.test(file)) event.respondWith(fetchedOrStored(request, "").then(isolated));
  else if (OTHERS.includes(file)) event.respondWith(fetchedOrStored(request, file).then(isolated));
});
