import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { RequestListener } from "node:http";
import { extname, join, sep } from "node:path";
import { pipeline } from "node:stream/promises";

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};

const HEADERS = {
  // These two isolate the page, which lets it have threads.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cache-Control": "no-cache",
  "X-Content-Type-Options": "nosniff",
};

async function findFile(folder: string, url: string): Promise<{ path: string; size: number } | undefined> {
  try {
    const wanted = decodeURIComponent(url.replace(/[?#].*/, ""));
    const path = join(folder, wanted.endsWith("/") ? `${wanted}index.html` : wanted);
    if (!path.startsWith(join(folder, sep))) return undefined;
    const stats = await stat(path);
    return stats.isFile() ? { path, size: stats.size } : undefined;
  } catch {
    return undefined;
  }
}

/** Serves the files in a folder, and nothing outside it. */
export function staticFiles(folder: string): RequestListener {
  return async ({ method, url = "/" }, response) => {
    if (method !== "GET" && method !== "HEAD") return response.writeHead(405, { Allow: "GET, HEAD" }).end();
    const file = await findFile(folder, url);
    if (!file)
      return response.writeHead(404, { ...HEADERS, "Content-Type": "text/plain" }).end("Not found\n");
    const type = CONTENT_TYPES[extname(file.path)] ?? "application/octet-stream";
    response.writeHead(200, { ...HEADERS, "Content-Type": type, "Content-Length": file.size });
    return pipeline(createReadStream(file.path), response).catch(() => response.destroy());
  };
}
