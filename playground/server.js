/** Serves the built playground, the built add-in and Microsoft's office.js, on loopback. */
const { once } = require("node:events");
const { readFile } = require("node:fs/promises");
const { createServer } = require("node:http");
const { join } = require("node:path");
const sirv = require("sirv");

const root = join(__dirname, "..");
const LOOPBACK = "127.0.0.1";
const OFFICE_JS_TAG =
  /<script src="https:\/\/appsforoffice\.microsoft\.com\/[^"]*office\.js"><\/script>/;

/** The add-in's page as built, policy included, but for where office.js comes from. */
async function sendHostedPage(file, response) {
  const page = await readFile(file, "utf8");
  const local = '<script src="/bridge.js"></script><script src="/office-js/office.js"></script>';
  response.writeHead(200, { "Content-Type": "text/html", "Cache-Control": "no-store" });
  response.end(page.replace(OFFICE_JS_TAG, local));
}

/** Port 0 takes any free port. */
async function servePlayground(port) {
  const folders = [
    ["/addin", "dist/addin"],
    ["/office-js", "node_modules/@microsoft/office-js/dist"],
    ["", "dist/playground"],
  ].map(([prefix, folder]) => ({
    prefix,
    send: sirv(join(root, folder), { dev: true, etag: true }),
  }));

  const server = createServer((request, response) => {
    const notFound = () => response.writeHead(404).end("Not found");
    const folder = folders.find(({ prefix }) => request.url.startsWith(`${prefix}/`));
    if (!folder) return notFound();
    if (request.url.split("?")[0] === "/addin/taskpane.html")
      return sendHostedPage(join(root, "dist/addin/taskpane.html"), response).catch(notFound);
    request.url = request.url.slice(folder.prefix.length);
    folder.send(request, response, notFound);
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return {
    url: `http://${LOOPBACK}:${server.address().port}/`,
    close() {
      server.closeAllConnections();
      return once(server.close(), "close");
    },
  };
}

module.exports = { servePlayground };
