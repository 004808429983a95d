/** The share of the paths' variance on the first inputs: Imai and Tan (2002), Table 1. */
import { listOf } from "../api/checks";
import { Conflict } from "../api/conflict";
import { QmcError } from "../api/errors";
import type { Method } from "../api/method";
import type { Request } from "../plans/requests";
import { namedRecipe } from "../estimators/construction";
import { withFallbacks } from "../estimators/method";
import { problemFor } from "../estimators/problem";
import type { Machine } from "../kernels/machine";
import { LANES } from "../kernels/tile";
import { cumulative } from "../math/vectors";
import type { Model } from "../models/model";
import { isSurface } from "../models/surface/quotes";
import { principalVariances } from "../paths/pca";
import { emitRotation, type Rotation } from "../paths/rotation";
import type { Plans } from "../plans/plan";
import { fixingTimes } from "../products/schedule";

export function planExplained(machine: Machine, request: Request<"explained">): Plans["explained"] {
  const { vol, corr, maturity } = request;
  const trade = {
    product: "asian",
    spot: 1,
    strike: 1,
    rate: 0,
    vol,
    corr,
    maturity,
    fixings: fixingTimes(request).filter((time) => time >= 0),
  } as const;
  return withFallbacks(request, (given, warnings) => {
    const method: Method = { ...given, smoothing: "none", control: "none", components: "all" };
    // A surface has strikes, and there is no spot here to set them against.
    const problem = listOf(vol).some(isSurface) ? undefined : problemFor({ trade, method });
    if (!problem?.model.gaussian)
      throw new QmcError(
        "vol is a model whose paths are not linear in their inputs. EXPLAINED takes a number, VOLCURVE or VOLDECAY.",
      );
    const { model } = problem;
    if (!model.random)
      throw new QmcError(
        "vol and maturity give the paths no variance to explain. Enter a vol above 0 and a fixing after today.",
      );
    const { path } = method;
    if (path === "qr" || path === "mqr") {
      throw new Conflict(
        ["path"],
        `path=${path} is built from a payoff, and EXPLAINED has none. Use standard, bridge, pca, kpa or lt, or EFFDIM with output=profile.`,
      );
    }
    // With path variance as its aim, LT is PCA, and so is the best construction.
    const principal =
      path === "auto" ||
      path === "lt" ||
      path === "pca" ||
      (path === "kpa" && !model.drivers[0].stepLoadings);
    const totals = cumulative(
      principal
        ? principalVariances(model.drivers[0])
        : columnVariances(machine, model, namedRecipe(machine, problem, method, path).rotation),
    );
    return { method, warnings, shares: totals.map((total) => total / totals[totals.length - 1]) };
  });
}

/** The squared length of the path that each input makes by itself. */
function columnVariances(machine: Machine, model: Model, rotation: Rotation): Float64Array {
  const { dimension } = model;
  return machine.withProgram((program) => {
    const inputs = program.input(dimension);
    const offsets = model.linearise(new Float64Array(dimension)).logPrices.map((mean) => -mean);
    const path = model.logPrices(emitRotation(rotation, inputs)).affine(1, offsets);
    const [lengths, units] = [
      program.view(program.keep(path.times(path).fold("plus"))),
      program.view(inputs),
    ];
    const variances = new Float64Array(dimension);
    for (let first = 0; first < dimension; first += LANES) {
      const lanes = Math.min(LANES, dimension - first);
      for (let lane = 0; lane < lanes; lane++) units[(first + lane) * LANES + lane] = 1;
      program.run();
      variances.set(lengths.subarray(0, lanes), first);
      units.fill(0, first * LANES, (first + lanes) * LANES);
    }
    return variances;
  });
}
