/** Comparisons of a compiled script with the interpreter. Each returns what is wrong, if anything is. */
import { QmcError } from "../../src/api/errors";
import { LANES } from "../../src/kernels/tile";
import { mapVectors } from "../../src/kernels/vectors";
import { STANDARD_NORMAL } from "../../src/models/normal-law";
import { contractOf } from "../../src/products";
import { machine } from "../support/inline";
import { interpreter } from "./interpreter";
import { normalsFrom } from "./random-trades";

/** The answer for a case that cannot be judged. */
export const SKIPPED = "skipped";

function orRefusal(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof QmcError) return error;
    throw error;
  }
}

function randomLogs({ future, spots }, normal) {
  const logs = spots.map(Math.log);
  return Float64Array.from(
    future.flatMap(() => logs.map((_, asset) => (logs[asset] += 0.12 * normal()))),
  );
}

/** The entries, of a row for each future fixing and asset, that the payoff reads. */
function rowsRead({ payoff }, { future, spots }, all) {
  const rows = all.filter((_, row) =>
    payoff.times.includes(future[Math.floor(row / spots.length)]),
  );
  return rows.length ? rows : new Float64Array(1);
}

function valuesOf({ payoff, discount }, vectors, map) {
  // A lane that is left empty would be a path too, and might have a fault.
  const padded = [...vectors, ...Array(-vectors.length & (LANES - 1)).fill(vectors[0])];
  return mapVectors(machine, padded, map).map(
    ([value]) => discount * (value + (payoff.known ?? 0)),
  );
}

export function pathMismatch(trade, seed) {
  const [plain, normal] = [interpreter(trade), normalsFrom(seed)];
  const contract = orRefusal(() => contractOf(trade, { everyFixing: seed % 2 === 0 }));
  const paths = Array.from({ length: 32 }, () => randomLogs(plain, normal))
    .map((logs) => ({ logs, ...plain.run(logs.map(Math.exp)) }))
    .filter(({ fragile }) => !fragile);
  const compiled = (some) => {
    if (contract instanceof QmcError) return contract;
    const vectors = some.map(({ logs }) => rowsRead(contract, plain, logs));
    return orRefusal(() => valuesOf(contract, vectors, contract.payoff.value));
  };
  if (!paths.length) return SKIPPED;
  for (const path of paths.filter(({ faulty }) => faulty).slice(0, 4))
    if (!/^script line \d+/.test(compiled([path]).message))
      return `no error on ${path.logs.map(Math.exp)}`;
  const sound = paths.filter(({ faulty }) => !faulty);
  const values = sound.length ? compiled(sound) : [];
  if (values instanceof QmcError) return `refused: ${values.message}`;
  for (const [k, { value, gross, logs }] of sound.entries())
    if (!(Math.abs(values[k] - value) <= 1e-8 * (1 + gross)))
      return `${values[k]} for ${value} on ${logs.map(Math.exp)}`;
  return undefined;
}

const REACH = 9;
const density = (t) => Math.exp((-t * t) / 2) / Math.sqrt(2 * Math.PI);
/** Gauss and Legendre's rule of three points on [0, 1]. */
const RULE = [-1, 0, 1].map((k) => [0.5 + k * Math.sqrt(0.15), (k ? 5 : 8) / 18]);

/** The mean of a run's value over a normal t, piece by piece between its jumps and kinks. */
function integral(runAt, cells) {
  const total = { value: 0, gross: 0, runs: 0, doubt: 0 };
  const piece = (from, to, left, right) => {
    const inner = RULE.map(([at]) => runAt(from + at * (to - from)));
    const isSmooth = [right, ...inner].every(({ choices }) => choices === left.choices);
    if (!isSmooth && (to - from) * density(from) > 1e-10 && total.runs++ < 3000) {
      piece(from, (from + to) / 2, left, inner[1]);
      return piece((from + to) / 2, to, inner[1], right);
    }
    RULE.forEach(([at, share], k) => {
      const weight = share * (to - from) * density(from + at * (to - from));
      total.value += weight * inner[k].value;
      total.gross += weight * inner[k].gross;
      if (!isSmooth || inner[k].fragile) total.doubt += weight;
    });
  };
  const edges = Array.from({ length: cells + 1 }, (_, k) => REACH * ((2 * k) / cells - 1) + 1e-3);
  const runs = edges.map(runAt);
  for (let k = 0; k < cells; k++) piece(edges[k], edges[k + 1], runs[k], runs[k + 1]);
  return total;
}

/** Directions: each gives a row's slope from its date, its asset and a random normal. */
export const SLOPES = {
  rising: (date, asset) => 0.1 * Math.sqrt(date + 1) * (1 + asset / 3),
  falling: (date, asset) => -0.07 * (date + 1) ** 0.7 * (1 + asset / 3),
  equal: () => 0.2,
  late: (date) => (date ? 0.25 : 0),
  opposed: (date, asset) => ((date + asset) % 2 ? -0.15 : 0.15),
  positive: (date, asset, z) => 0.15 * Math.abs(z),
  mixed: (date, asset, z) => 0.15 * z,
  sparse: (date, asset, z) => 0.1 * Math.round(z),
};

/** With the other inputs fixed, the smoothed value's mean over the sampled t is the integral along t. */
export function smoothingMismatch(trade, seed, direction, pushOut, fineness = 1) {
  const [plain, normal] = [interpreter(trade), normalsFrom(seed)];
  const contract = orRefusal(() => contractOf(trade, {}));
  if (contract instanceof QmcError || !contract.payoff.times.length) return SKIPPED;
  const base = randomLogs(plain, normal);
  const { length } = plain.spots;
  const all = base.map((_, row) =>
    SLOPES[direction](Math.floor(row / length), row % length, normal()),
  );
  const [logs, slopes] = [base, all].map((rows) => rowsRead(contract, plain, rows));

  const count = 2048 * fineness;
  const step = (2 * REACH) / count;
  const firsts = Array.from({ length: count }, (_, k) => (k + 0.5) * step - REACH);
  const vectors = firsts.map((first) => Float64Array.of(first, ...logs));
  const lift = { slopes, law: STANDARD_NORMAL, typical: logs, pushOut };
  const values = orRefusal(() =>
    valuesOf(contract, vectors, (tile) =>
      contract.payoff.smoothed({ ...lift, first: tile.row(0), base: tile.slice(1) }),
    ),
  );
  if (values instanceof QmcError) return SKIPPED;
  const mean = (of) => firsts.reduce((sum, first, k) => sum + step * density(first) * of(k), 0);
  const found = mean((k) => values[k]);
  // A jump in the sampled part costs the midpoint rule less than its second differences.
  const slack = mean((k) => Math.abs(values[k - 1] - 2 * values[k] + values[k + 1]) || 0) / 2;

  const runAt = (t) => plain.run(base.map((log, row) => Math.exp(log + all[row] * t)));
  const { value, gross, doubt } = integral(runAt, 48 * fineness);
  if (doubt > 1e-4 || Number.isNaN(value)) return SKIPPED;
  if (Math.abs(found - value) <= slack + 1e-6 * (1 + gross)) return undefined;
  // Either grid can step over a narrow window.
  if (fineness < 64) return smoothingMismatch(trade, seed, direction, pushOut, 8 * fineness);
  return `${found} ± ${slack} for ${value}`;
}
