// @ts-check
// Serves target/web on this computer, as the plainest of hosts would: node serve.js [PORT]

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};
const site = new URL("../../target/web/", import.meta.url);
const port = Number(process.argv[2] ?? 8010);

createServer(async (request, response) => {
  const name = basename((request.url ?? "").split("?")[0]) || "index.html";
  try {
    const contents = await readFile(new URL(`./${encodeURIComponent(name)}`, site));
    response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" }).end(contents);
  } catch {
    response.writeHead(404).end();
  }
}).listen(port, "127.0.0.1", () => console.log(`http://127.0.0.1:${port}/`));
