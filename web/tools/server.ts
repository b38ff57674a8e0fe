// A static host as plain as they come, on loopback.

import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

/** Serves a folder under a path that ends in a slash, and gives that address. Port 0 is any free one. */
export function serve(folder: string, under: string, port: number): Promise<[Server, string]> {
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const path: string = (request.url ?? "").split("?")[0];
    // From the root, no `..` leads out.
    const name: string = path === under ? "index.html" : normalize(`/${path.slice(under.length)}`);
    const bytes: Buffer | undefined = await readFile(join(folder, name)).catch((): undefined => undefined);
    if (bytes === undefined || !path.startsWith(under)) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(bytes);
  };
  return new Promise((resolve: (served: [Server, string]) => void, reject: (error: Error) => void): void => {
    const server: Server = createServer(answer).on("error", reject);
    server.listen(port, "127.0.0.1", (): void => {
      resolve([server, `http://127.0.0.1:${(server.address() as AddressInfo).port}${under}`]);
    });
  });
}
