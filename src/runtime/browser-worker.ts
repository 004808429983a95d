import { createEngine } from "../engine";
import type { ToWorker } from "./protocol";
import { workerLoop } from "./worker-loop";

const receive = workerLoop(createEngine, (message, transfer) =>
  self.postMessage(message, { transfer }),
);

self.onmessage = (event: MessageEvent<ToWorker>) => receive(event.data);
// Thrown so that the pool hears of it, and does not wait for an answer.
self.onmessageerror = () => {
  throw new Error("a message to it could not be read");
};
