/** The Greeks: by differences on one asset, and on several with a reverse pass for the first derivatives. */
import { nextPowerOfTwo } from "../math/scalar";
import { prepare, type Workers } from "../plans/plan";
import type { GreeksResult, Request } from "../plans/requests";
import { isWanted } from "./axes";
import { differences } from "./differences";
import { runReverse } from "./risk/reverse-run";
import { inUnits } from "./units";

/** The labels in the order shown, and what each is per. */
const GREEKS = {
  price: "price",
  delta: "price",
  gamma: "price",
  vega: "vol",
  rho: "rate",
  theta: "time",
  duration: "other",
  convexity: "other",
} as const;
/** The assets share the points of the differences that are left, down to this many each. */
const FEWEST_POINTS = 256;

const nameOf = (label: string) => label.split(" ")[0] as keyof typeof GREEKS;

export async function greeks(request: Request<"greeks">, crew: Workers): Promise<GreeksResult> {
  const { units, daysInYear, ...asked } = request;
  const { method, warnings, ...result } =
    (await withReversePass(asked, crew)) ?? (await differences(asked, crew));
  const rank = (label: string) =>
    1e4 * Object.keys(GREEKS).indexOf(nameOf(label)) + Number(label.split(" ")[1] ?? 0);
  const greeks = result.greeks
    .filter(({ label }) => isWanted(label, request.only))
    .sort((a, b) => rank(a.label) - rank(b.label))
    .map((greek) => ({
      ...greek,
      ...inUnits(greek, GREEKS[nameOf(greek.label)], { units, daysInYear }),
    }));
  return { greeks, method, warnings };
}

/** Nothing where differences serve better: on one asset, and where the pass could not remove a jump. */
async function withReversePass(
  request: Request<"greeks">,
  crew: Workers,
): Promise<GreeksResult | undefined> {
  const { trade, only, method, settings } = request;
  if (!("spot" in trade)) return undefined;
  const asked = { trade, method, settings };
  const routes = await prepare(crew, { kind: "routes", ...asked, greeks: true });
  const moves = routes.moves.filter(({ route }) => route === "reverse");
  if (!moves.length || routes.method.path !== "auto") return undefined;

  const price = await differences({ ...request, without: "all" }, crew);
  const on = (points: number) => ({ ...method, points, tolerance: "off" }) as const;
  const { points } = price;
  // The pass follows the price's control, so that the method reported gives the same result again.
  const own = { ...on(points), control: price.method.control };
  const bumps = moves.map(({ bump }) => bump);
  const spec = { kind: "reverse", ...asked, method: own, bumps } as const;
  if ((await prepare(crew, spec)).randomBumps) return undefined;

  const without = moves.map(({ label }) => label);
  // A first derivative that needs differences keeps all the points.
  const assets = moves.filter(({ input }) => input === "spot").length;
  const sharing = moves.length < routes.moves.length ? 1 : nextPowerOfTwo(assets);
  const fewer = Math.max(Math.ceil(points / sharing), Math.min(points, FEWEST_POINTS));
  const [pass, rest] = await Promise.all([
    without.some((label) => isWanted(label, only)) ? runReverse(crew, spec) : undefined,
    only && [...without, "price"].some((label) => isWanted(label, only)) && sharing > 1
      ? undefined
      : differences({ ...request, method: on(fewer), without }, crew),
  ]);
  const firsts = pass?.slopes.map((slope, k) => ({ label: without[k], ...slope })) ?? [];
  const others = rest?.greeks.filter(({ label }) => ![...without, "price"].includes(label)) ?? [];
  return {
    greeks: [...price.greeks, ...firsts, ...others],
    method: price.method,
    warnings: [...new Set([...price.warnings, ...(rest?.warnings ?? [])])],
  };
}
