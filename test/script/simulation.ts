/** Prices and cash flows by plain Monte Carlo of the interpreter, and how the library's compare. */
import { Conflict } from "../../src/api/conflict";
import { price, submit } from "../support/inline";
import { interpreter } from "./interpreter";
import { SKIPPED } from "./mismatches";

const MOST_ERRORS = 5.5;
/** An error may be this many times plain Monte Carlo's, plus the bound on so many of the largest payments going unseen. */
const [WIDEST, STAKES] = [2, 30];
/** Where the sample hardly varies, a branch that it never takes might pay the random trades' largest number, 1000, a few times. */
const IDLE = 5000;

/** The interpreter's runs on paths of the trade's model, or none if rounding sways many of them. */
async function runsOf(trade, count) {
  const { spot, rate, vol, corr, maturity } = trade;
  const { run, future } = interpreter(trade);
  const market = { spot, rate, vol, corr, maturity, fixings: future };
  const method = { sampler: "mc", path: "standard", seed: 1 };
  const { rows } = await submit({ kind: "paths", ...market, count, method });
  const runs = rows.map(run);
  return runs.filter(({ fragile }) => fragile).length > count / 1000 ? undefined : runs;
}

/** `unseen` is the size of an outcome so rare that the sample may have none of it. The estimate has more paths. */
function miss(label, { value, se }, sample, unseen) {
  const { length } = sample;
  const mean = sample.reduce((total, x) => total + x, 0) / length;
  const variance = sample.reduce((total, x) => total + (x - mean) ** 2, 0) / length;
  const plain = Math.sqrt(variance / length);
  // A huge error would cover anything.
  const unseenBound = (plain < 0.01 ? Math.max(STAKES * unseen, IDLE) : STAKES * unseen) / length;
  if (!(se <= WIDEST * plain + unseenBound))
    return `${label}: an error of ${se}, where plain Monte Carlo has ${plain}`;
  const error = Math.hypot(se, plain);
  if (Math.abs(value - mean) <= MOST_ERRORS * error + (10 * unseen) / length) return undefined;
  return `${label}: ${value} for ${mean} ± ${error}`;
}

const largestPaid = (runs) => runs.reduce((most, { gross }) => Math.max(most, gross), 10);

/** A method that the library refuses for this trade is passed over, unless it is the default. */
export async function priceMismatch(trade, methods, count) {
  const runs = await runsOf(trade, count);
  if (!runs) return SKIPPED;
  const values = runs.map(({ value }) => value);
  for (const method of methods) {
    const found = await price(trade, { points: 256, ...method }).catch((error) => {
      if (!(error instanceof Conflict) || !Object.keys(method).length) throw error;
    });
    const label = JSON.stringify(method);
    const wrong = found && miss(label, { ...found, value: found.price }, values, largestPaid(runs));
    if (wrong) return wrong;
  }
  return undefined;
}

/** For trades whose payments are on their fixings or well after, so that a stop is listed on its own. */
export async function cashflowMismatch(trade, method, count) {
  const runs = await runsOf(trade, count);
  if (!runs) return SKIPPED;
  const request = { kind: "cashflows", trade, method: { points: 256, ...method } };
  const { price: whole, flows, life } = await submit(request);
  const times = new Set([
    ...flows.map(({ time }) => time),
    ...runs.flatMap((run) => run.flows.map(({ time }) => time)),
    ...runs.map(({ stopped }) => stopped).filter((time) => time >= 0),
  ]);
  const paidAt = (time) => (run) =>
    run.flows.reduce((total, flow) => total + (flow.time === time ? flow.value : 0), 0);
  const lifeOf = ({ stopped = trade.maturity }) => Math.max(stopped, 0);
  const [none, largest] = [{ value: 0, se: 0 }, largestPaid(runs)];
  return [
    miss(
      "price",
      whole,
      runs.map(({ value }) => value),
      largest,
    ),
    miss("life", life, runs.map(lifeOf), 1),
    ...[...times].flatMap((time) => {
      const row = flows.find((flow) => flow.time === time) ?? { ...none, stop: none };
      const stops = runs.map(({ stopped }) => Number(stopped === time));
      return [
        miss(`value at ${time}`, row, runs.map(paidAt(time)), largest),
        miss(`stop at ${time}`, row.stop, stops, 1),
      ];
    }),
  ].find(Boolean);
}

export const METHODS = [
  {},
  { smoothing: "none" },
  { smoothing: "vpo" },
  ...["standard", "bridge", "pca", "lt", "qr", "mqr"].map((path) => ({ path })),
  { smoothing: "conditional", path: "pca" },
  { smoothing: "conditional", path: "bridge", antithetic: true },
];
