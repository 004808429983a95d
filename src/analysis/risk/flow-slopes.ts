/** A contract's cash flows by payment date, with the gradient of their present value in the log prices. */
import { vanillaNode } from "../../estimators/vanilla-control";
import type { Node } from "../../graph/ops";
import { Tile } from "../../kernels/tile";
import { discountFactor } from "../../models/market";
import type { Claim, Contract } from "../../payoffs/payoff";
import { GraphValuer } from "../../payoffs/valuer";
import type { Recipe } from "../../plans/recipe";
import type { Lift } from "../../smoothing/lift";

/** What a claim pays on each date, and its discount factor. */
export function paymentsOf({ underlying, claim: own }: Contract, claim = own as Claim) {
  const amounts = new Map<number, Node[]>();
  for (const { time, amount } of claim.flows)
    if (!amounts.get(time)?.push(amount)) amounts.set(time, [amount]);
  return Array.from(amounts, ([time, parts]) => ({
    time,
    amount: claim.graph.sum(parts),
    discount: discountFactor(underlying.discount, time),
  }));
}

/** Its values are a row for each payment date, and a last for the vanillas that are held against them. */
export class FlowSlopes {
  private readonly seeds: Float64Array;
  private readonly parts: {
    readonly weight: number;
    readonly checked: GraphValuer;
    readonly unchecked: GraphValuer;
    readonly sloped: GraphValuer;
  }[];

  constructor(contract: Contract, vanillas: Recipe["vanillas"], discount: number) {
    const { payoff, underlying } = contract;
    const assets = underlying.spots.length;
    const seeds = [...paymentsOf(contract).map((each) => each.discount), -discount];
    this.seeds = Float64Array.from(seeds);
    this.parts = (payoff.parts ?? [{ weight: 1, claim: contract.claim }]).map((part) => {
      const claim = part.claim as Claim;
      const { graph } = claim;
      const control = graph.linear(
        vanillas?.map((vanilla) => vanillaNode(graph, vanilla)) ?? [],
        vanillas?.map(({ weight }) => weight) ?? [],
      );
      const roots = [...paymentsOf(contract, claim).map(({ amount }) => amount), control];
      return {
        weight: part.weight,
        checked: new GraphValuer(claim, roots, assets),
        unchecked: new GraphValuer({ ...claim, fault: undefined }, roots, assets),
        sloped: new GraphValuer(claim, roots, assets, seeds),
      };
    });
  }

  /** On log prices, or smoothed along a lift. Only the first is a path that a script may fail on. */
  values(paths: Tile | Lift): Tile {
    return this.summed(({ checked, unchecked }) =>
      paths instanceof Tile ? checked.value(paths) : unchecked.smoothed(paths),
    );
  }

  withGradient(paths: Tile | Lift): Record<"values" | "gradient", Tile> {
    const rows = this.summed(({ sloped }) =>
      paths instanceof Tile ? sloped.value(paths) : sloped.smoothed(paths),
    );
    const { length } = this.seeds;
    return { values: rows.slice(0, length), gradient: rows.slice(length) };
  }

  total(values: Tile): Tile {
    return values.dot(this.seeds);
  }

  presentValues(values: Tile): Tile {
    return values.affine(this.seeds).slice(0, values.rows - 1);
  }

  /** Whether smoothing leaves any part to be sampled, and any test or step that it does not remove. */
  leftAlong(lift: Lift): { sampled: boolean; jumps: boolean } {
    const left = this.parts.map(({ unchecked }) => unchecked.remainder(lift));
    return {
      sampled: left.some(({ sampled }) => sampled),
      jumps: this.parts.some(({ unchecked }, k) => left[k].jumps || !unchecked.crosses(lift)),
    };
  }

  private summed(rowsOf: (part: FlowSlopes["parts"][number]) => Tile): Tile {
    return this.parts
      .map((part) => rowsOf(part).affine(part.weight))
      .reduce((total, rows) => total.plus(rows));
  }
}
