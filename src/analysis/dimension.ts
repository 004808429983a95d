/** Effective dimension, estimated: Wang and Fang (2003), section 2.5, with steadier estimators. */
import type { DimensionResult, Estimate, Request } from "../plans/requests";
import { checked, estimateOf, ratioOf } from "../estimators/statistics";
import { sumOver } from "../estimators/sums";
import { prepare, type Measure, type Workers } from "../plans/plan";
import { levelOf, type EstimatedPlan } from "./anova";
import { superpositionBounds } from "./superposition";
import { constantDimensions } from "./test-functions";

/** Past this many inputs, the passes that narrow the search use a quarter of the points. */
const MANY_INPUTS = 256;
/** Up to here a profile has every count of inputs; past it, the first 16 and then ever fewer. */
const FULL_PROFILE = 64;
/** A variance known no better than this rests on too few points to be split up. */
const ROUGH = 0.1;

export async function dimension(
  request: Request<"dimension">,
  crew: Workers,
): Promise<DimensionResult> {
  const plan = await prepare(crew, request);
  if ("exact" in plan) return plan.exact;
  const { parts = ["truncation", "orders"] } = request;
  const level = levelOf(request);
  const anova = new Anova(crew, plan);
  const variance = await anova.start(parts.includes("truncation") || parts.includes("profile"));
  if (variance.value <= 1e-24 * plan.centre ** 2)
    return constantDimensions(plan.dimension, plan, "test" in plan || plan.random);

  const { method, warnings } = plan;
  let result: DimensionResult = {
    dimension: plan.dimension,
    variance,
    first: anova.share(1),
    firsttwo: anova.share(2),
    method,
    warnings,
  };
  if (parts.includes("truncation") || parts.includes("orders"))
    result = { ...result, truncation: await anova.truncation(level) };
  if (parts.includes("orders"))
    result = { ...result, ...(await anova.orders(level, result.truncation?.value ?? plan.inputs)) };
  if (parts.includes("profile")) result = { ...result, profile: await anova.profile() };
  if ((variance.se ?? 0) <= ROUGH * variance.value) return result;
  return {
    ...result,
    superposition: result.superposition && { low: 1, high: plan.inputs },
    warnings: [
      ...warnings,
      "A few points carry the variance, so these estimates and their errors are unreliable. Use more points.",
    ],
  };
}

function clamped({ value, se }: Estimate, low: number, high: number): Estimate {
  return { value: Math.min(Math.max(value, low), high), se };
}

class Anova {
  /** The share of the variance on the first so many inputs, for the counts tried so far. */
  private readonly shares = new Map<number, Estimate>();
  /** The variance in each replicate. */
  private variances: Float64Array = new Float64Array(0);

  constructor(
    private readonly crew: Workers,
    private readonly plan: EstimatedPlan,
  ) {}

  /** The variance, with the shares of one and two inputs and, if `widely`, of the powers of four. */
  async start(widely: boolean): Promise<Estimate> {
    const all = widely ? [1, 2, 4, 16, 64, 256, 1024, 4096, 16_384, 65_536] : [1, 2];
    const cuts = all.filter((cut) => cut < this.plan.inputs);
    const [x, y, squares, ...rows] = await this.means(
      { kind: "cuts", cuts, spread: true },
      cuts.length + 3,
    );
    this.variances = squares.map((square, k) => square - x[k] * y[k]);
    cuts.forEach((cut, k) => {
      const kept = this.keptShare(rows[2 * k]);
      this.shares.set(
        cut,
        kept.value > 0.25 ? kept : clamped(ratioOf(rows[2 * k + 1], this.variances), 0, 1),
      );
    });
    return checked(estimateOf(this.variances));
  }

  share(inputs: number): Estimate {
    return this.shares.get(inputs) ?? { value: 1, se: this.variances.length > 1 ? 0 : null };
  }

  /** The share only rises with the inputs kept, so each pass quarters the range. */
  async truncation(level: number): Promise<Estimate> {
    const tried = () => [...this.shares.keys(), this.plan.inputs].sort((a, b) => a - b);
    for (;;) {
      const cuts = tried();
      const at = cuts.findIndex((cut) => this.share(cut).value >= level);
      const [low, high] = [cuts[at - 1] ?? 0, cuts[at]];
      if (high - low > 1) {
        await this.tryCuts(
          [1, 2, 3].map((quarter) => low + Math.ceil(((high - low) * quarter) / 4)),
        );
        continue;
      }
      // The error in the share, over the rate at which the share rises nearby.
      const [before, after] = [
        cuts[Math.max(at - 2, 0)] * Number(at > 1),
        cuts[Math.min(at + 1, cuts.length - 1)],
      ];
      const rise =
        (this.share(after).value - (before && this.share(before).value)) / (after - before);
      const { se } = this.share(high);
      return { value: high, se: se && Math.min(se / Math.max(rise, 1e-12), this.plan.inputs) };
    }
  }

  async profile(): Promise<NonNullable<DimensionResult["profile"]>> {
    const { inputs } = this.plan;
    const cuts: number[] = [];
    for (
      let cut = 1;
      cut < inputs;
      cut = inputs <= FULL_PROFILE || cut < 16 ? cut + 1 : Math.round(cut * Math.SQRT2)
    )
      cuts.push(cut);
    await this.tryCuts(cuts);
    return [...cuts, inputs].map((cut) => ({ inputs: cut, ...this.share(cut) }));
  }

  async orders(
    level: number,
    truncation: number,
  ): Promise<Pick<DimensionResult, "mean" | "additivity" | "superposition">> {
    const [additive, half, total] = await this.means({ kind: "orders" }, 7);
    const { variances } = this;
    return {
      mean: clamped(checked(ratioOf(total, variances)), 1, this.plan.inputs),
      additivity: clamped(checked(ratioOf(additive, variances)), 0, 1),
      superposition: superpositionBounds({ additive, half, total, variances }, level, {
        truncation,
        inputs: this.plan.inputs,
      }),
    };
  }

  private keptShare(lost: Float64Array): Estimate {
    const { value, se } = ratioOf(lost, this.variances);
    return clamped({ value: 1 - value, se }, 0, 1);
  }

  private async tryCuts(wanted: number[]): Promise<void> {
    const { inputs } = this.plan;
    const cuts = [...new Set(wanted)].filter((cut) => cut < inputs && !this.shares.has(cut));
    if (!cuts.length) return;
    const rows = await this.means(
      { kind: "cuts", cuts, spread: false },
      cuts.length + 2,
      inputs > MANY_INPUTS ? 4 : 1,
    );
    cuts.forEach((cut, k) => this.shares.set(cut, this.keptShare(rows[k])));
  }

  private async means(measure: Measure, values: number, thinning = 1): Promise<Float64Array[]> {
    const points = Math.ceil(this.plan.method.points / thinning);
    const { rows } = await sumOver(this.crew, this.plan, measure, [0, points], values);
    return rows.map((row) => row.map((total) => total / points));
  }
}
