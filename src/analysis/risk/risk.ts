/** A trade's sensitivity to every number of its market: by one reverse pass, and by differences where that cannot reach. */
import { counted, listOf } from "../../api/checks";
import type { Choices } from "../../api/method";
import { bucketed, nameOfNumber, type MarketNumber } from "../../models/market-numbers";
import { prepare, type Move, type Route, type Workers } from "../../plans/plan";
import type { Request, Risk, RiskResult, Sensitivity } from "../../plans/requests";
import type { Trade } from "../../products";
import { differences } from "../differences";
import { inUnits } from "../units";
import { runReverse } from "./reverse-run";

const MOST_BUMPED = 64;

export async function risk(request: Request<"risk">, crew: Workers): Promise<RiskResult> {
  const { only, method, settings } = request;
  const trade = "spot" in request.trade ? bucketed(request.trade) : request.trade;
  const asked = { trade, method, settings };
  const oneVol = "vol" in trade && listOf(trade.vol).length === 1;
  const routes = await prepare(crew, { kind: "routes", ...asked, only, oneVol });
  const moves = await withoutRandomBumps(crew, asked, routes.moves);
  const along = (route: Route) => moves.filter((move) => move.route === route);
  const [reversed, bumped] = [along("reverse"), along("differences")];

  const bumps = reversed.map(({ bump }) => bump);
  const [pass, steps] = await Promise.all([
    reversed.length ? runReverse(crew, { kind: "reverse", ...asked, bumps }) : undefined,
    bumped.length || !reversed.length
      ? differences({ kind: "greeks", ...asked, moves: bumped }, crew)
      : undefined,
  ]);
  const found = new Map<string, Sensitivity>([
    ...reversed.map(({ label }, k) => [label, pass?.slopes[k] as Sensitivity] as const),
    ...(steps?.greeks ?? []).map((greek) => [greek.label, greek] as const),
  ]);
  const { value, se, bias } = found.get("price") ?? (pass?.price as Sensitivity);
  const idle = se === null ? { value: 0, se, bias } : { value: 0, se: 0, bias: 0 };
  const risks = moves.map(({ label, route, number }): Risk => {
    const { input, asset, other, time, strike, measures } = number as MarketNumber;
    const bucket = Object.entries({ input, asset, other, time, strike });
    const own = route === "none" ? idle : found.get(label);
    return {
      ...(Object.fromEntries(bucket.filter(([, part]) => part !== undefined)) as { input: string }),
      ...(own ? inUnits(own, measures, request) : { value: null, se: null, bias: null }),
    };
  });
  const stuck = bumped.filter(({ label }) => !found.has(label));
  const warnings = [pass?.warnings ?? [], steps?.warnings ?? [], stuckWarnings(stuck)];
  return {
    price: { value, se, bias },
    risks,
    // Two runs may each settle `auto` in their own way.
    method: pass && steps ? routes.method : (pass?.plan.method ?? steps?.method ?? routes.method),
    warnings: [...new Set(warnings.flat())],
  };
}

/** Where a reverse pass is left with a jump, differences are far less noisy. They take all but the quotes, unless that is many. */
async function withoutRandomBumps(
  crew: Workers,
  asked: Choices & { readonly trade: Trade },
  moves: readonly Move[],
): Promise<readonly Move[]> {
  const bumps = moves.filter(({ route }) => route === "reverse").map(({ bump }) => bump);
  if (!bumps.length || !(await prepare(crew, { kind: "reverse", ...asked, bumps })).randomBumps)
    return moves;
  const isPlain = ({ route, bump }: Move) => route === "reverse" && bump.quote === undefined;
  if (moves.filter(isPlain).length > MOST_BUMPED) return moves;
  return moves.map((move) => (isPlain(move) ? { ...move, route: "differences" } : move));
}

function stuckWarnings(stuck: readonly Move[]): string[] {
  if (!stuck.length) return [];
  const others = stuck.length > 1 ? ` Nor can ${counted(stuck.length - 1, "other number")}.` : "";
  return [
    `${nameOfNumber(stuck[0].number as MarketNumber)} can move neither up nor down by itself and leave a valid market, so it has no sensitivity.${others}`,
  ];
}
