/** A trade's value by payment date, the chance that it stops there, and its expected life. */
import { QmcError } from "../api/errors";
import { stillAlong } from "../estimators/certainty";
import { liftOf, noiseOf, valuation } from "../estimators/integrand";
import { withFallbacks } from "../estimators/method";
import { partEstimate, priceEstimate } from "../estimators/estimate";
import { problemOf, takeApart } from "../estimators/problem";
import { planTrade } from "../estimators/set-up";
import { runToTolerance, withBias } from "../estimators/run";
import { stakesOf } from "../estimators/stake";
import type { Task } from "../estimators/step-bias";
import { emitValues, type Values } from "../estimators/step-gap";
import { isConstant, type Node } from "../graph/ops";
import type { Machine } from "../kernels/machine";
import type { Program } from "../kernels/program";
import { Tile } from "../kernels/tile";
import { discountFactor } from "../models/market";
import type { Contract } from "../payoffs/payoff";
import { GraphValuer } from "../payoffs/valuer";
import type { Plans, Spec, Workers } from "../plans/plan";
import type { CashflowsResult, Request } from "../plans/requests";

/** For each date, the present value paid and the flag of a stop; and the life. */
function breakdownOf({ claim, underlying, maturity }: Contract) {
  if (!claim) throw new QmcError("output asks for cash flows, which this product does not list.");
  const { graph, flows, stops = [] } = claim;
  const dates = new Map<number, { value: Node; stop: Node }>();
  const at = (time: number) => dates.get(time) ?? { value: graph.zero, stop: graph.zero };
  for (const { time, amount } of flows) {
    const value = graph.affine(amount, discountFactor(underlying.discount, time));
    dates.set(time, { ...at(time), value: graph.plus(at(time).value, value) });
  }
  for (const { settled, flag } of stops)
    if (settled >= 0)
      dates.set(settled, { ...at(settled), stop: graph.plus(at(settled).stop, flag) });
  const life = graph.linear(
    stops.map(({ flag }) => flag),
    stops.map(({ time }) => Math.max(time, 0) - maturity),
    maturity,
  );
  const times = [...dates.keys()].sort((a, b) => a - b);
  const values = times.map((time) => at(time).value);
  const roots = [...values, ...times.map((time) => at(time).stop), life];
  const moving = roots.filter((root) => !isConstant(root));
  // Whether one flow is all that is not certain.
  const single = moving.length === 1 && values.includes(moving[0]);
  return { claim, times, values, roots, single };
}

export function planCashflows(machine: Machine, request: Spec<"cashflows">): Plans["cashflows"] {
  return withFallbacks(request, (method, warnings) => {
    const { trade, finer } = request;
    const { contract, blueprint } = takeApart({ trade, method });
    const { times, values, roots, single } = breakdownOf(contract);
    const smoothing = single ? "if better" : "by parts";
    const plan = planTrade(machine, trade, method, warnings, { smoothing, finer, values: 2 });
    if (!plan.random) return { ...plan, times, stakes: roots.map(() => 0) };
    const problem = problemOf(contract, blueprint);
    const moving = values.filter((value) => !isConstant(value));
    const priced = moving.length === 1 ? values.indexOf(moving[0]) : -1;
    const exact = stillAlong(plan, problem, roots);
    const stakes = stakesOf(problem, roots).map((stake, row) =>
      row === priced ? null : exact[row] ? 0 : stake,
    );
    return { ...plan, times, stakes };
  });
}

/** The price; then each date's value; then each date's stop; and last the life. */
export function emitCashflows(program: Program, plan: Plans["cashflows"], gap?: boolean): Tile {
  const rowsOf: Values = ({ contract, blueprint }) => {
    const problem = problemOf(contract, blueprint);
    const { claim, values, roots, single } = breakdownOf(contract);
    const valuer = new GraphValuer(claim, roots, contract.underlying.spots.length);
    const price = valuation(plan, problem);
    const moving = values.filter((value) => !isConstant(value));
    const known = values.reduce((total, node) => total + (isConstant(node) ? node.value : 0), 0);
    return (noise, inputs) => {
      const whole = price(noise);
      // The one flow that is not certain takes the price's own controls.
      const own = (root: Node) =>
        isConstant(root) ? inputs.program.constant(root.value) : whole.minus(known);
      if (single) return Tile.stack([whole, ...roots.map(own)]);
      const plain =
        noise.weight === 1
          ? noise
          : noiseOf({ ...plan, widen: false }, inputs.slice(0, plan.inputs));
      const parts = plan.direction
        ? valuer.smoothed(
            liftOf(plan, problem, { ...plain, first: plain.first ?? inputs.row(plan.inputs) }),
          )
        : valuer.value(problem.model.logPrices(plain.increments));
      if (moving.length !== 1) return Tile.stack([whole, parts]);
      const row = values.indexOf(moving[0]);
      return Tile.stack([whole, parts.slice(0, row), own(moving[0]), parts.slice(row + 1)]);
    };
  };
  // One input more, for a part that must be sampled although no part of the price is.
  return emitValues(program, plan, rowsOf, { gap, spare: 1 });
}

export async function cashflows(
  request: Request<"cashflows">,
  crew: Workers,
): Promise<CashflowsResult> {
  const task: Task = { measure: { kind: "cashflows" }, values: 2, figures: (rows) => rows };
  const { plan, rows, points, biases, warnings } = await runToTolerance<"cashflows">(
    crew,
    request,
    () => task,
  );
  const { times, method } = plan;
  const price = withBias(priceEstimate(plan, rows[0], points), biases[0]);
  const rest = plan.stakes.map((stake, k) => {
    const part = withBias(partEstimate(plan, rows[k + 1], points, stake ?? 0), biases[k + 1]);
    return stake === null ? { ...part, se: price.se } : part;
  });
  return {
    price,
    flows: times.map((time, k) => ({ time, ...rest[k], stop: rest[times.length + k] })),
    life: rest[2 * times.length],
    method,
    warnings,
  };
}
