/** Both ends of a Node worker thread. */
import { parentPort, Worker } from "node:worker_threads";
import { messageOf } from "./faults";
import type { Port, PortListener } from "./protocol";
import type { Assets, Engine } from "../api/work";
import { workerLoop } from "./worker-loop";

export type ThreadScript = { readonly path: string } | { readonly code: string };

export function spawnThread(script: ThreadScript, listener: PortListener): Port {
  // A thread inherits Node's flags, and with this one it refuses to load a file.
  const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type"))
    ? []
    : undefined;
  const thread =
    "path" in script
      ? new Worker(script.path, { execArgv })
      : new Worker(script.code, { execArgv, eval: true });
  thread.on("message", listener.receive);
  thread.on("messageerror", (error) => listener.died(messageOf(error)));
  thread.on("error", (error) => listener.died(messageOf(error)));
  thread.on("exit", (code) => listener.died(`it exited with code ${code}`));
  return {
    post: (message, transfer) => thread.postMessage(message, transfer),
    keepAlive: (alive) => (alive ? thread.ref() : thread.unref()),
    terminate: () => void thread.terminate(),
  };
}

export function serveParentThread<Spec, Plan extends object, Measure>(
  createEngine: (assets: Assets) => Engine<Spec, Plan, Measure>,
): void {
  const port = parentPort;
  if (!port) throw new Error("This file is QMC's worker thread, and is not run by itself.");
  port.on(
    "message",
    workerLoop(createEngine, (message, transfer) => port.postMessage(message, transfer)),
  );
  port.on("messageerror", (error) => {
    throw error;
  });
}
