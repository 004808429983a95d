/** Answers a request on the main thread, which only hands out work and adds up what comes back. */
import { compare } from "./analysis/compare";
import { convergence } from "./analysis/convergence";
import { dimension } from "./analysis/dimension";
import { greeks } from "./analysis/greeks";
import { samples } from "./analysis/samples";
import type { Request, RequestKind, Results } from "./api/requests";
import { runPrice } from "./estimators/price";
import { prepare, type Workers } from "./plan";

const JOBS: { [K in RequestKind]: (request: Request<K>, crew: Workers) => Promise<Results[K]> } = {
  price: async (request, crew) => (await runPrice(crew, await prepare(crew, request))).result,
  dimension,
  greeks,
  compare,
  convergence,
  async explained(request, crew) {
    const { shares, method, warnings } = await prepare(crew, request);
    return { shares: Array.from(shares), method, warnings };
  },
  points: samples,
  paths: samples,
};

export function answer<K extends RequestKind>(
  request: Request<K>,
  crew: Workers,
): Promise<Results[K]> {
  return JOBS[request.kind](request, crew);
}
