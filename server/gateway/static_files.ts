import type { Context } from "hono";
import { createHash } from "node:crypto";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Serves a file from memory. Browsers keep it, but ask each time whether it has changed. */
export function staticFile(name: string, bytes: Uint8Array<ArrayBuffer>): (context: Context) => Response {
  const tag = `W/"${createHash("sha256").update(bytes).digest("base64url")}"`;
  let zipped: Uint8Array<ArrayBuffer> | undefined;
  const headers = {
    "Content-Type": MEDIA_TYPES[extname(name)],
    "Cache-Control": "no-cache",
    "ETag": tag,
    "Vary": "Accept-Encoding",
  };
  return (context) => {
    if (context.req.header("If-None-Match") === tag) return context.body(null, 304, headers);
    if (!context.req.header("Accept-Encoding")?.includes("gzip")) return context.body(bytes, 200, headers);
    zipped ??= new Uint8Array(gzipSync(bytes));
    return context.body(zipped, 200, { ...headers, "Content-Encoding": "gzip" });
  };
}
