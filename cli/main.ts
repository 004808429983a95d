#!/usr/bin/env node
import { buffer } from "node:stream/consumers";
import { nodeRuntime } from "../src/runtime/node";
import { run } from "./run";

// `qmc … | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

void run(process.argv.slice(2), {
  read: async () => (process.stdin.isTTY ? new Uint8Array() : buffer(process.stdin)),
  print: (text) => process.stdout.write(text),
  warn: (text) => process.stderr.write(text),
  runtime: nodeRuntime,
}).then((status) => {
  process.exitCode ||= status;
});
