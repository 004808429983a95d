/** The points and the paths themselves, a row each. They are those of a price's first replicate. */
import { counted, whole } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { Choices } from "../api/method";
import type { Request, RowsResult } from "../plans/requests";
import { noiseOf } from "../estimators/integrand";
import { withFallbacks } from "../estimators/method";
import { problemFor } from "../estimators/problem";
import { planTrade } from "../estimators/set-up";
import { chunkSize, chunksOf, tileRunner } from "../estimators/sums";
import type { Machine } from "../kernels/machine";
import type { Program } from "../kernels/program";
import { LANES } from "../kernels/tile";
import { concatenate, indices } from "../math/vectors";
import { underlyingOf } from "../models/market";
import { prepare, type Plans, type Workers } from "../plans/plan";
import { calendarOf, fixingTimes } from "../products/schedule";
import type { Chunk } from "../api/work";
import { emitNormals, emitPoints } from "../sampling/points";
import { WORD_ROW_BYTES } from "../sampling/sampler";

/** One replicate of enough points for `count` rows, with nothing that belongs to an estimator. */
function sampling(request: Choices & { count: number }, columns: number): Choices {
  const count = whole("count", request.count, 1, LIMITS.cells);
  if (count * columns > LIMITS.cells) {
    throw new QmcError(
      `count is ${shown(count)}, and ${counted(columns, "column")} make that ${shown(count * columns)} cells. The limit is ${shown(LIMITS.cells)}.`,
    );
  }
  const mirrored = request.method?.antithetic ?? request.settings?.antithetic;
  const fixed = {
    points: mirrored ? Math.ceil(count / 2) : count,
    replicates: 1,
    tolerance: "off",
    smoothing: "none",
    control: "none",
  } as const;
  return { settings: request.settings, method: { ...request.method, ...fixed } };
}

export function planPoints(request: Request<"points">): Plans["points"] {
  const dimension = whole("dimensions", request.dimensions, 1, LIMITS.dimension);
  return withFallbacks(sampling(request, dimension), (method, warnings) => ({
    method,
    warnings,
    dimension,
    inputs: dimension,
    work: dimension,
  }));
}

export function planPaths(machine: Machine, request: Request<"paths">): Plans["paths"] {
  const { spot, rate, vol, dividend, corr, maturity, fixings } = request;
  const { forwards, cashdividends, fxvol, fxcorr } = request;
  if (fixingTimes(request).some((time) => time < 0)) {
    throw new QmcError(
      "fixings has a date before today, for which there is no path. List today and later dates only.",
    );
  }
  // The constructions that need a payoff take the plain average's.
  const trade = {
    product: "asian",
    strike: 0,
    spot,
    rate,
    vol,
    dividend,
    corr,
    forwards,
    cashdividends,
    fxvol,
    fxcorr,
    maturity,
    fixings,
  } as const;
  const { spots } = underlyingOf(trade);
  const { known, dates } = calendarOf(trade, spots);
  const assets = spots.length;
  // A column is a row of the model's prices or, counting down from −1, an asset's spot.
  const columns = indices((known.length + dates.length) * assets, (column) => {
    const [fixing, asset] = [Math.floor(column / assets) - known.length, column % assets];
    return fixing < 0 ? -1 - asset : dates[fixing] * assets + asset;
  });
  return withFallbacks(sampling(request, columns.length), (method, warnings) => {
    const path = method.path === "auto" ? "bridge" : method.path;
    return { ...planTrade(machine, trade, { ...method, path }, warnings), columns, spots };
  });
}

/** In a worker: a chunk's rows, one after another. With antithetic sampling each is followed by its mirror. */
function rowReader(
  program: Program,
  seed: number,
  readers: ((lane: number) => Float64Array)[],
): (chunk: Chunk) => Float64Array {
  const runTiles = tileRunner(program, seed);
  return (chunk) => {
    const rows: Float64Array[] = [];
    runTiles(chunk, (lanes) => {
      for (let lane = 0; lane < lanes; lane++) rows.push(...readers.map((read) => read(lane)));
    });
    return concatenate(rows);
  };
}

export function openPoints(
  program: Program,
  { method, dimension }: Plans["points"],
): (chunk: Chunk) => Float64Array {
  const raw = program.reserve(dimension * WORD_ROW_BYTES);
  emitPoints(program, raw, method, dimension);
  const words = program.viewWords(raw, dimension * LANES);
  const offset = method.scramble === "none" ? 0 : 0.5;
  const read = (lane: number) =>
    new Float64Array(dimension).map((_, k) => (words[k * LANES + lane] + offset) / 2 ** 32);
  return rowReader(
    program,
    method.seed,
    method.antithetic ? [read, (lane) => read(lane).map((u) => 1 - u)] : [read],
  );
}

export function openPaths(program: Program, plan: Plans["paths"]): (chunk: Chunk) => Float64Array {
  const { method, columns, spots } = plan;
  const { model } = problemFor(plan);
  const normals = emitNormals(program, method, plan.inputs);
  const tiles = (method.antithetic ? [1, -1] : [1]).map((sign) =>
    program.keep(model.logPrices(noiseOf(plan, normals.affine(sign)).increments).exp()),
  );
  const readers = tiles.map((tile) => {
    const prices = program.view(tile);
    return (lane: number) =>
      Float64Array.from(columns, (row) => (row < 0 ? spots[-1 - row] : prices[row * LANES + lane]));
  });
  return rowReader(program, method.seed, readers);
}

export async function samples(
  request: Request<"points" | "paths">,
  crew: Workers,
): Promise<RowsResult> {
  const plan = await prepare(crew, request);
  const { method, warnings } = plan;
  const width = "columns" in plan ? plan.columns.length : plan.dimension;
  const points = method.antithetic ? Math.ceil(request.count / 2) : request.count;
  const results = await crew.run(
    plan,
    { kind: request.kind },
    chunksOf(0, 0, points, chunkSize(16 * plan.work)),
  );
  const values = concatenate(results.map((result) => result.values));
  // Plain loops: this runs on the page's thread, for up to 200,000 rows.
  const rows = new Array<number[]>(request.count);
  for (let row = 0, at = 0; row < rows.length; row++) {
    const cells = (rows[row] = new Array<number>(width));
    for (let column = 0; column < width; column++) cells[column] = values[at++];
  }
  return { rows, method, warnings };
}
