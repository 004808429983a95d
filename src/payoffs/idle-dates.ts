import { Graph } from "../graph/graph";
import { needed, substitution } from "../graph/walk";
import type { Claim } from "./payoff";

/** The same claim on only the dates whose prices it depends on, which are all that need simulating. */
export function withoutIdleDates(claim: Claim, assets: number): Claim {
  const { flows, stops = [], fault } = claim;
  const roots = [...flows.map(({ amount }) => amount), ...stops.map(({ flag }) => flag)];
  const inputs = needed(claim.graph, fault ? [...roots, fault.code] : roots).filter(
    ({ op }) => op === "input",
  );
  const dates = [...new Set(inputs.map(({ value }) => Math.floor(value / assets)))].sort(
    (a, b) => a - b,
  );
  if (dates.length === claim.times.length) return claim;

  const graph = new Graph();
  const places = new Map(dates.map((date, place) => [date, place]));
  const moved = substitution(graph, ({ op, value }) => {
    const place = op === "input" ? places.get(Math.floor(value / assets)) : undefined;
    return place === undefined ? undefined : graph.logPrice(place * assets + (value % assets));
  });
  for (const kink of claim.graph.kinks) graph.kinks.push(kink);
  return {
    ...claim,
    graph,
    times: dates.map((date) => claim.times[date]),
    flows: flows.map((flow) => ({ ...flow, amount: moved(flow.amount) })),
    stops: stops.map((stop) => ({ ...stop, flag: moved(stop.flag) })),
    fault: fault && { ...fault, code: moved(fault.code) },
  };
}
