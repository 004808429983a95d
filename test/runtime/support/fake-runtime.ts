/** The real pool and real threads around the fake engine. */
import { join } from "node:path";
import { bundledScript } from "../../../src/runtime/node-files";
import { Pool } from "../../../src/runtime/pool";
import { SharedJobs } from "../../../src/runtime/shared-jobs";
import { spawnThread } from "../../../src/runtime/threads";
import { Tally } from "./tally";

const script = bundledScript(join(__dirname, "fake-worker.ts"));
const opened = [];

afterEach(() => opened.splice(0).forEach((jobs) => jobs.close()));

export function chunksOf(length) {
  return Array.from({ length }, (_, start) => ({ replicate: start % 3, start, count: start % 3 }));
}

/** What the fake engine gives for `ask({ spec: { scale }, chunks, offset })`. */
export function expected(chunks, scale = 1, offset = 0) {
  return chunksOf(chunks).map(({ replicate, start, count }) =>
    [scale * start + offset, replicate].slice(0, count).concat(start),
  );
}

export function plain(results) {
  return results.map(({ values, seconds }) => [...values, seconds]);
}

async function answer({ spec = {}, chunks = 4, offset = 0 }, crew) {
  return plain(await crew.run(await crew.prepare(spec), { offset }, chunksOf(chunks)));
}

export function fakeRuntime(workers, options = {}) {
  const tally = new Tally();
  const log = { loads: 0, spawned: 0, terminated: 0, sent: [], alive: new Map() };
  const platform = {
    async loadAssets() {
      log.loads++;
      await options.load?.(log.loads);
      return { kernels: null, sobol: tally.buffer };
    },
    spawn(listener) {
      const worker = log.spawned++;
      const port = spawnThread(options.script?.(worker) ?? script, listener);
      log.alive.set(worker, true);
      return {
        post(message, transfer) {
          const { order } = message;
          if (order?.kind === "run")
            log.sent.push({ worker, withPlan: !!order.plan, transfers: transfer.length });
          port.post(message, transfer);
        },
        keepAlive(alive) {
          log.alive.set(worker, alive);
          port.keepAlive(alive);
        },
        terminate() {
          log.terminated++;
          log.alive.delete(worker);
          port.terminate();
        },
      };
    },
  };
  const pool = new Pool(platform, { workers, planCacheBytes: options.planCacheBytes });
  const jobs = new SharedJobs(pool, options.answer ?? answer, options.resultCacheBytes);
  opened.push(jobs);
  return { ask: jobs.submit.bind(jobs), close: () => jobs.close(), tally, log };
}
