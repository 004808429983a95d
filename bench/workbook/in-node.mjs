// Run in a process of its own, so that the peak memory is the workbook's alone.
import { call } from "../../dist/node/index.mjs";
import { measure } from "./scenario.mjs";

const stop = new AbortController();
const figures = await measure({
  enter: (cells) => cells.map((args) => call("ASIAN", args, { signal: stop.signal })),
  cancelAll: () => stop.abort(),
});
console.log(JSON.stringify({ ...figures, peakMb: process.resourceUsage().maxRSS / 1024 }));
