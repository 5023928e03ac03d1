import { hash } from "node:crypto";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import Negotiator from "negotiator";
import { HttpError, type Route } from "./route.js";

const types: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

/** The page may load its own files and call its own server. It may not make markup of text, or be framed. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join("; ");

interface PageFile {
  readonly type: string | undefined;
  readonly text: string;
  readonly gzipped: Buffer;
  readonly etag: string;
}

/** `GET /` gives the console, and `GET /console/NAME` its other files. */
export function consolePage(): Omit<Route, "right"> {
  let files: Promise<Map<string, PageFile>> | undefined;
  return {
    name: "console",
    path: /^\/(console\/.*)?$/,
    methods: ["GET"],
    async answer({ path }, request) {
      files ??= loadFiles();
      const file = (await files).get(path);
      if (!file) throw new HttpError(404, "the console has no such file");
      const { type, text, gzipped, etag } = file;
      const headers = {
        "content-security-policy": POLICY,
        "referrer-policy": "no-referrer",
        // The browser asks each time, so that an upgrade shows at once.
        "cache-control": "no-cache",
        vary: "accept-encoding",
        etag,
      };
      if (request.headers["if-none-match"]?.includes(etag)) return { status: 304, type, headers, body: "" };
      if (!new Negotiator({ headers: request.headers }).encoding(["gzip"]))
        return { type, headers, body: text };
      return { type, headers: { ...headers, "content-encoding": "gzip" }, body: gzipped };
    },
  };
}

/** By path. A server that no browser visits never loads them. */
async function loadFiles(): Promise<Map<string, PageFile>> {
  const { files } = await import("@idem/console");
  return new Map(
    Object.entries(files).map(([name, text]) => [
      name === "index.html" ? "/" : `/console/${name}`,
      {
        type: types[extname(name)],
        text,
        gzipped: gzipSync(text),
        etag: `W/"${hash("sha256", text, "base64url")}"`,
      },
    ]),
  );
}
