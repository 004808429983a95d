import { price, solve } from "qmc-excel";
import { COLD, heading, inTurn, line, target, timed } from "./measure.mjs";
import { asian, barrier, HESTON, NIG, phoenix, THREE } from "./trades.mjs";

const vanilla = (more) => asian(undefined, { product: "european", ...more });

/** A trade, its unknown, the price to reach, and how many runs are timed. */
const GOALS = {
  "A vanilla's implied vol, in closed form": [vanilla(), "vol", 10, 100],
  "A Heston vanilla's strike, in closed form": [vanilla({ vol: HESTON }), "strike", 5, 100],
  "A continuous barrier's level, in closed form": [barrier("continuous"), "barrier", 12, 100],
  "An Asian's implied vol, on 64 fixings": [asian(64), "vol", 6, 3],
  "A NIG Asian's strike, on 12 fixings": [asian(12, { vol: NIG }), "strike", 3, 3],
  "A barrier's level, on 50 fixings": [barrier(50), "barrier", 12, 3],
  "The par coupon of a Phoenix on three assets": [phoenix(12, THREE), "coupon", 100, 3],
  "The par coupon of a Heston Phoenix": [phoenix(12, { vol: HESTON }), "coupon", 100, 2],
};

function withValue(trade, unknown, value) {
  return unknown in trade
    ? { ...trade, [unknown]: value }
    : { ...trade, let: { ...trade.let, [unknown]: value } };
}

export async function solving() {
  for (const [name, [trade, unknown, goal, runs]] of Object.entries(GOALS)) {
    heading(name);
    const search = (seed) => solve({ trade, unknown, target: goal }, { seed }, COLD);
    const { value, se } = await search(0);
    const solved = withValue(trade, unknown, value);
    const rivals = [search, (seed) => price(solved, { seed }, COLD)];
    const [solving, pricing] = await inTurn(
      rivals.map((run) => () => timed(run, runs, 1)),
      2,
    );
    const ms = ({ seconds }) => `${(1000 * seconds).toFixed(1)} ms`;
    line(unknown, `${value.toPrecision(9)}  se ${se.toExponential(1)}`);
    line("SOLVE, and the price at its answer", `${ms(solving)}, ${ms(pricing)}`);
    target("Time over the price's", solving.seconds / pricing.seconds, { atMost: 8 });
  }
}
