/** The numerics as a worker runs them: set-up, and then chunks of points. */
import { emitCuts, emitOrders, planDimension, type EstimatedPlan } from "./analysis/anova";
import { planCalibration } from "./analysis/calibrate/calibrate";
import { emitCashflows, planCashflows } from "./analysis/cashflows";
import { planExplained } from "./analysis/explained";
import { emitGreeks, planGreeks } from "./analysis/greeks-plan";
import { planReverse } from "./analysis/risk/reverse-plan";
import { openReverse } from "./analysis/risk/reverse-run";
import { planRoutes } from "./analysis/risk/routes";
import { openPaths, openPoints, planPaths, planPoints } from "./analysis/samples";
import { planSolve } from "./analysis/solve/scan";
import { withFallbacks } from "./estimators/method";
import { emitPrice } from "./estimators/price";
import { checkTrade, planTrade } from "./estimators/set-up";
import { chunkSums } from "./estimators/sums";
import { Machine } from "./kernels/machine";
import type { Program } from "./kernels/program";
import { fittedVol } from "./models/fits";
import type { Measure, Plan, Plans, Sampled, Spec } from "./plans/plan";
import type { Assets, Chunk, Engine } from "./api/work";

function prepare(machine: Machine, spec: Spec): Plan {
  switch (spec.kind) {
    case "price":
      return withFallbacks(spec, (method, warnings) =>
        planTrade(machine, spec.trade, method, warnings, { finer: spec.finer }),
      );
    case "fit":
      return { vol: fittedVol(spec.market) };
    case "check":
      return withFallbacks(spec, (method) => ({ method, ...checkTrade(spec.trade, method) }));
    case "cashflows":
      return planCashflows(machine, spec);
    case "greeks":
      return planGreeks(machine, spec);
    case "routes":
      return planRoutes(spec);
    case "reverse":
      return planReverse(machine, spec);
    case "solve":
      return planSolve(machine, spec);
    case "calibrate":
      return planCalibration(spec);
    case "dimension":
      return planDimension(machine, spec);
    case "explained":
      return planExplained(machine, spec);
    case "points":
      return planPoints(spec);
    case "paths":
      return planPaths(machine, spec);
  }
}

/** Each measure is only ever asked of the kind of plan that it is for. */
function record(program: Program, plan: Plan, measure: Measure): (chunk: Chunk) => Float64Array {
  const { seed } = (plan as Sampled).method;
  switch (measure.kind) {
    case "price":
      return chunkSums(emitPrice(program, plan as Plans["price"], measure.gap), seed);
    case "greeks":
      return chunkSums(
        emitGreeks(program, plan as Plans["greeks"], measure.bumps, measure.gap),
        seed,
      );
    case "cashflows":
      return chunkSums(emitCashflows(program, plan as Plans["cashflows"], measure.gap), seed);
    case "reverse":
      return openReverse(program, plan as Plans["reverse"], measure.gap);
    case "cuts":
      return chunkSums(
        emitCuts(program, plan as EstimatedPlan, measure.cuts, measure.spread),
        seed,
      );
    case "orders":
      return chunkSums(emitOrders(program, plan as EstimatedPlan), seed);
    case "points":
      return openPoints(program, plan as Plans["points"]);
    case "paths":
      return openPaths(program, plan as Plans["paths"]);
  }
}

export function createEngine(assets: Assets): Engine<Spec, Plan, Measure> {
  const machine = new Machine(assets);
  return {
    prepare: (spec) => prepare(machine, spec),
    open(plan, measure) {
      const program = machine.program();
      const values = record(program, plan, measure);
      const run = (chunk: Chunk) => {
        const started = performance.now();
        return { values: values(chunk), seconds: (performance.now() - started) / 1000 };
      };
      return { run, close: program.close };
    },
  };
}
