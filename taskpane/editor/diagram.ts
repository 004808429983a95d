/** What a script pays in all against its final price, on paths of a simple shape. */
import { SoftPath } from "../../src/graph/gradient";
import type { Node } from "../../src/graph/ops";
import { needed } from "../../src/graph/walk";
import { listOf } from "../../src/api/checks";
import { largest, smallest } from "../../src/math/vectors";
import type { Claim } from "../../src/payoffs/payoff";
import { traitsOf } from "../../src/payoffs/traits";
import { contractOf, type Scripted } from "../../src/products";

export interface Sketch {
  readonly trade: Scripted;
  /** Asks for a second path, which is at this share of the spot on the middle fixing. */
  readonly halfway?: number;
}

/** The final price, and the sum of the payments. A path on which the script fails has no point. */
type Points = [x: number, paid: number][];

export interface Diagram {
  /** Today's place on the x axis: the spot of one asset, or 100 where x is in % of several. */
  readonly today: number;
  readonly assets: number;
  /** The fixings that are still to come. */
  readonly fixings: number;
  readonly straight: Points;
  /** Present where it was asked for, and there is a fixing before the last. */
  readonly bent?: { readonly time: number; readonly points: Points };
}

const USUAL_VOL = 0.25;
const MOST_POINTS = 240;
const FEWEST_POINTS = 24;
/** A larger graph gets fewer points, so that a line takes about this many operations. */
const WORK = 2e7;
/** In log price. Assets that moved exactly together would all tie for best, as no real ones do. */
const APART = 1e-12;
/** Sums are rounded to this many digits of the largest, which hides that offset. */
const DIGITS = 8;

function rounded(points: Points): Points {
  const size = largest(points.map(([, paid]) => Math.abs(paid)));
  const decimals = Math.min(Math.max(DIGITS - Math.ceil(Math.log10(size)), 0), DIGITS + 4);
  return points.map(([x, paid]) => [x, Number(paid.toFixed(decimals)) || 0]);
}

/** Round numbers from above 0 that cover a range in at most about so many steps. */
function roundSteps(low: number, high: number, most: number): number[] {
  const least = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.max(Math.floor(low / step), 1);
  const length = Math.ceil(high / step) - first + 1;
  return Array.from({ length }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

/** As shares of the spot: three standard deviations each way, and past the levels that are tested. */
function reachOf({ vol }: Scripted, years: number, levels: readonly number[]): [number, number] {
  const vols = listOf<unknown>(vol).map((each) => (typeof each === "number" ? each : USUAL_VOL));
  const spread = Math.max(3 * largest(vols) * Math.sqrt(years), 0.05);
  const near = levels.filter((level) => level > 0.05 && level < 5);
  return [
    smallest([Math.exp(-spread), ...near.map((level) => level / 1.1)]),
    largest([Math.min(1 + spread, 2), ...near.map((level) => level * 1.1)]),
  ];
}

export function diagramOf({ trade, halfway }: Sketch): Diagram {
  // What is paid does not depend on the model, and a surface would be fitted first.
  const modelless = { ...trade, vol: USUAL_VOL, corr: undefined };
  // With steps named, the claim keeps the dates that no payment depends on.
  const { claim, underlying } = contractOf(modelless, { steps: 1 });
  const { graph, times, flows, fault } = claim as Claim;
  const { spots } = underlying;
  const assets = spots.length;
  const today = assets > 1 ? 100 : spots[0];
  const end = times.at(-1) ?? 0;
  const nodesOf = (root: Node) => needed(graph, [root]);
  const paid = nodesOf(graph.sum(flows.map(({ amount }) => amount)));
  const failed = nodesOf(fault?.code ?? graph.zero);

  const levels = (traitsOf(paid, times.length, spots).levels ?? []).map(
    ({ row, level }) => level / spots[row % assets],
  );
  const [low, high] = reachOf(trade, end, levels);
  const affordable = Math.max(WORK / (paid.length + failed.length), FEWEST_POINTS);
  const finals = roundSteps(low * today, high * today, Math.min(affordable, MOST_POINTS));

  /** The price runs straight from today's to `level` at `turn`, and on to the final one. */
  const line = (turn: number, level: number) =>
    finals.flatMap((x): Points => {
      const shareAt = (time: number) =>
        time <= turn
          ? 1 + ((level - 1) * time) / turn
          : (level * (end - time) + (x / today) * (time - turn)) / (end - turn);
      const path = Float64Array.from(
        times.flatMap((time) =>
          spots.map((spot, asset) => Math.log(spot * shareAt(time)) + asset * APART),
        ),
      );
      const [total, code] = [paid, failed].map((nodes) => new SoftPath(nodes, path).value);
      return code === 0 && Number.isFinite(total) ? [[x, total]] : [];
    });

  const time = times[Math.floor(times.length / 2) - 1];
  const bent = halfway && time ? { time, points: rounded(line(time, halfway)) } : undefined;
  return { today, assets, fixings: times.length, straight: rounded(line(0, 1)), bent };
}
