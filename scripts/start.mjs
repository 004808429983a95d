/** `npm start`: serves the playground on PORT, or on the first free port from the default up. */
import { servePlayground } from "../playground/server.js";

const DEFAULT_PORT = 8080;
const PORTS_TO_TRY = 20;

function fail(message) {
  console.error(message);
  process.exit(1);
}

const asked = process.env.PORT?.trim();
if (asked && !(/^\d+$/.test(asked) && Number(asked) <= 65535))
  fail(`PORT is "${asked}". Give a whole number up to 65535.`);
const ports = asked
  ? [Number(asked)]
  : Array.from({ length: PORTS_TO_TRY }, (_, step) => DEFAULT_PORT + step);

for (const port of ports) {
  try {
    const { url } = await servePlayground(port);
    console.log(`\nThe playground is at ${url}\nPress Ctrl+C to stop.`);
    break;
  } catch (error) {
    const cause = error.code === "EADDRINUSE" ? "it is in use" : error.message;
    if (port === ports.at(-1))
      fail(`Cannot listen on port ${port}: ${cause}. Set PORT to another.`);
  }
}
