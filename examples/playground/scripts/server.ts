// Serves the files of `dist/` to this computer only.

import { once } from "node:events";
import { readFile, readdir } from "node:fs/promises";
import { type IncomingMessage, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { DIST } from "./folders.ts";

const MEDIA_TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

export interface Site {
  url: string;
  close(): void;
}

/** Port 0 takes any free one. `base` is the site's path, with a slash at each end. */
export async function serve(port: number, base: string = "/"): Promise<Site> {
  const server = createServer((request: IncomingMessage, response: ServerResponse): void => {
    answer(request, response, base).catch((): void => void response.writeHead(500).end());
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.address}:${bound.port}${base}`,
    close: (): void => server.close().closeAllConnections(),
  };
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  base: string,
): Promise<void> {
  const [path] = (request.url ?? "").split("?");
  const wanted = path === base ? `${base}index.html` : path;
  // A request only chooses among the folder's names, so it can't lead out of the folder.
  const file = (await readdir(DIST)).find((name: string): boolean => base + name === wanted);
  if (file === undefined) return void response.writeHead(404).end("Not found\n");
  const body = await readFile(join(DIST, file));
  response.writeHead(200, {
    "Content-Type": MEDIA_TYPES[extname(file)] ?? "application/octet-stream",
    "Cache-Control": "no-cache",
    "X-Content-Type-Options": "nosniff",
  });
  response.end(body);
}
