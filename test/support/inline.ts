// The numerics in the test's own thread, with no pool between.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine } from "../../src/engine";
import { answer } from "../../src/jobs";
import { Machine } from "../../src/kernels/machine";

const read = (name) => new Uint8Array(readFileSync(join(process.cwd(), "generated", name))).buffer;
const assets = { kernels: new WebAssembly.Module(read("kernels.wasm")), sobol: read("sobol.bin") };

export const machine = new Machine(assets);
export const engine = createEngine(assets);

export const crew = {
  prepare: async (spec) => engine.prepare(spec),
  async run(plan, measure, chunks) {
    const task = engine.open(plan, measure);
    try {
      return chunks.map((chunk) => task.run(chunk));
    } finally {
      task.close();
    }
  },
};

export const submit = (request) => answer(request, crew);
export const price = (trade, method = {}) => submit({ kind: "price", trade, method });

/** `price` as a function of the seed. Set-up is the same for every seed, so it is done once. */
export function priceBySeed(trade, method) {
  const plans = new Map();
  async function prepare(spec) {
    const key = JSON.stringify([spec.kind, spec.finer]);
    if (!plans.has(key)) plans.set(key, engine.prepare(spec));
    const plan = plans.get(key);
    return spec.method ? { ...plan, method: { ...plan.method, seed: spec.method.seed } } : plan;
  }
  return (seed) =>
    answer({ kind: "price", trade, method: { ...method, seed } }, { ...crew, prepare });
}
