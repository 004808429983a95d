/** Answers a request on the main thread, which only hands out work and adds up what comes back. */
import { cashflows } from "./analysis/cashflows";
import { compare } from "./analysis/compare";
import { convergence } from "./analysis/convergence";
import { dimension } from "./analysis/dimension";
import { greeks } from "./analysis/greeks";
import { risk } from "./analysis/risk/risk";
import { samples } from "./analysis/samples";
import { solve } from "./analysis/solve/solve";
import type { Request, RequestKind, Results } from "./plans/requests";
import { runPrice } from "./estimators/price";
import { unlessRefused } from "./estimators/run";
import { toBeFitted } from "./models/fits";
import { prepare, type Spec, type Workers } from "./plans/plan";

const JOBS: { [K in RequestKind]: (request: Request<K>, crew: Workers) => Promise<Results[K]> } = {
  price: async (request, crew) => (await runPrice(crew, request)).result,
  dimension,
  greeks,
  risk,
  cashflows,
  solve,
  async calibrate(request, crew) {
    const { vol, rmse, worst, fit, warnings } = await prepare(crew, request);
    return { vol, rmse, worst, fit, warnings };
  },
  async check(request, crew) {
    const { assets, warnings } = await prepare(crew, request);
    return { assets, warnings };
  },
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
  return JOBS[request.kind](request, sharingFits(crew));
}

/** A fit is prepared by itself, so that every trade on one market shares it and no other worker repeats it. */
function sharingFits(crew: Workers): Workers {
  return {
    run: (plan, measure, chunks) => crew.run(plan, measure, chunks),
    announce: (chunks) => crew.announce?.(chunks),
    async prepare(spec) {
      const market = "trade" in spec && "vol" in spec.trade && toBeFitted(spec.trade);
      // A market that is refused is left to the trade's own checks, which come in the usual order.
      const fitted = market && (await prepare(crew, { kind: "fit", market }).catch(unlessRefused));
      return crew.prepare(
        fitted ? ({ ...spec, trade: { ...spec.trade, vol: fitted.vol } } as Spec) : spec,
      );
    },
  };
}
