import { once } from "node:events";
import { createServer, type Server } from "node:http";

export const LOOPBACK: string = "127.0.0.1";

/** Serves one page from memory. No request is ever turned into a path, so no other file can be reached. */
export async function servePage(page: Buffer, port: number): Promise<Server> {
  const server = createServer((request, response) => {
    const send = (status: number, type: string, body: Buffer | string): void => {
      response.writeHead(status, {
        "Content-Type": `${type}; charset=utf-8`,
        "Content-Length": Buffer.byteLength(body),
        "Cache-Control": "no-cache",
        "X-Content-Type-Options": "nosniff",
        Allow: "GET, HEAD",
      });
      response.end(body);
    };
    const [path] = (request.url ?? "").split("?");
    if (request.method !== "GET" && request.method !== "HEAD")
      send(405, "text/plain", "The playground takes no uploads.\n");
    else if (path === "/" || path === "/index.html") send(200, "text/html", page);
    else send(404, "text/plain", "Not found. The playground is at /.\n");
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return server;
}
