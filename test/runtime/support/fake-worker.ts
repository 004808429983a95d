/** A worker whose engine does sums, as slowly or as badly as its spec asks. */
import { QmcError } from "../../../src/api/errors";
import { serveParentThread } from "../../../src/runtime/threads";
import { Tally } from "./tally";

serveParentThread(({ sobol }) => {
  const tally = new Tally(sobol);
  if (tally.add("badStarts", -1) > 0) throw new Error("the table is damaged");
  tally.add("engines");
  let open = 0;

  function misbehave(spec, stage) {
    if (spec.gated === stage) tally.waitAtGate();
    if (spec.refuses === stage) throw new QmcError(`${stage} refused`);
    if (spec.traps === stage) throw new RangeError("out of bounds");
    if (spec.dies === stage && tally.add("deaths") < spec.times) process.exit(3);
  }

  return {
    prepare(spec) {
      tally.add("prepares");
      misbehave(spec, "prepare");
      const table = Float64Array.of(0, spec.scale ?? 1);
      const bulk = new Float64Array((spec.bytes ?? 8) / 8).fill(1);
      return { spec, table, bulk, views: [bulk.subarray(-1)] };
    },
    open({ spec, table, views }, { offset }) {
      tally.add("opens");
      if (++open > tally.get("mostOpen")) tally.add("mostOpen");
      return {
        run({ replicate, start, count }) {
          tally.add("chunks");
          if (start >= (spec.from ?? 0)) misbehave(spec, "run");
          if (spec.chunkMs) tally.waitAtGate(spec.chunkMs);
          const value = table[1] * views[0][0] * start + offset;
          return { values: Float64Array.of(value, replicate).subarray(0, count), seconds: start };
        },
        close() {
          open--;
          tally.add("closes");
        },
      };
    },
  };
});
