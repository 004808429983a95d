import { QmcError } from "../api/errors";
import { DEFAULT_METHOD, type Method } from "../api/method";
import type { ComparisonRow, Request, Results } from "../plans/requests";
import { runPrice } from "../estimators/price";
import { unlessRefused } from "../estimators/run";
import { nextPowerOfTwo } from "../math/scalar";
import { prepare, type Spec, type TradePlan, type Workers } from "../plans/plan";

/** Past this many inputs, exact components under time-dependent vol take longer than all the rest. */
const LARGEST_EXACT_PCA = 600;

function candidates({ separable, dimension }: TradePlan): Partial<Method>[] {
  return [
    { sampler: "lhs", path: "standard" },
    { path: "standard" },
    { path: "bridge" },
    ...(["faure", "halton", "lattice"] as const).map((sampler) => ({
      sampler,
      path: "bridge" as const,
    })),
    ...(separable || dimension <= LARGEST_EXACT_PCA ? [{ path: "pca" as const }] : []),
    ...(separable ? [] : [{ path: "kpa" as const }]),
    { path: "lt" },
    { path: "qr" },
    { path: "mqr", smoothing: "vpo" },
    { path: "auto" },
  ];
}

/** The options in which the rows differ. */
const VARIED = ["sampler", "path", "smoothing", "control", "antithetic", "components"] as const;

/** The method that the request itself names, as one more row, unless it is among the others. */
function withOwn(choices: Partial<Method>[], named: Partial<Method> = {}): Partial<Method>[] {
  const own = Object.fromEntries(
    VARIED.filter((key) => named[key] !== undefined).map((key) => [key, named[key]]),
  );
  const isOwn = (choice: Partial<Method>) =>
    VARIED.every(
      (key) => (choice[key] ?? DEFAULT_METHOD[key]) === (named[key] ?? DEFAULT_METHOD[key]),
    );
  return choices.some(isOwn) ? choices : [...choices, own];
}

/** Prices a trade by each method that applies to it, on the same points and replicates. */
export async function compare(
  request: Request<"compare">,
  crew: Workers,
): Promise<Results["compare"]> {
  const given = { ...DEFAULT_METHOD, ...request.settings, ...request.method };
  const { replicates, seed, scheme, steps, ltcolumns, lss, qmcdims, padding, scramble } = given;
  if (replicates === 1)
    throw new QmcError("replicates is 1, which gives no standard error to compare. Use 8 or more.");
  const points =
    Number.isInteger(given.points) && given.points > 0
      ? nextPowerOfTwo(given.points)
      : given.points;
  const settings = { lss, qmcdims, padding, scramble: scramble === "none" ? undefined : scramble };
  const specFor = (choice: Partial<Method>): Spec<"price"> => {
    const method = { points, replicates, seed, scheme, steps, ltcolumns, ...choice };
    return { kind: "price", trade: request.trade, method, settings };
  };

  // Plain Monte Carlo applies to every trade, so an error from it is the trade's own.
  const plain: Partial<Method> = { sampler: "mc", path: "standard" };
  const rows: ComparisonRow[] = [];
  const choices = [plain, ...candidates(await prepare(crew, specFor(plain)))];
  for (const choice of withOwn(choices, request.method)) {
    const spec = specFor(choice);
    const plan = await prepare(crew, spec).catch(unlessRefused);
    if (!plan) continue;
    const { result, seconds } = await runPrice(crew, spec, plan);
    const { price, se, method, warnings } = result;
    const usable = (figure: number) => (se && Number.isFinite(figure) ? figure : null);
    const reduction = usable((((rows[0] ?? result).se ?? 0) / (se ?? 0)) ** 2);
    const efficiency = usable(1 / ((se ?? 0) ** 2 * seconds));
    rows.push({ choice, price, se, reduction, seconds, efficiency, method, warnings });
  }
  return { rows };
}
