import { price } from "qmc-excel";
import { COLD, heading, inTurn, line, ours, target, timed } from "./measure.mjs";
import { asian } from "./trades.mjs";

const CELLS = 1024;
const POINTS = 256;

/** Spreads the whole numbers evenly from `low` to `high`, in an order that `root` sets. */
const between = (low, high, root, k) => low + (high - low) * ((k * Math.sqrt(root)) % 1);

const smallCell = (k) =>
  asian(12, {
    spot: between(80, 120, 2, k),
    strike: between(85, 115, 3, k),
    vol: between(0.1, 0.5, 5, k),
    maturity: between(0.25, 3, 7, k),
  });

/** In the middle of each of those ranges. */
const MIDDLE_CELL = asian(12, { maturity: 1.625 });

function wideMarket(assets, distinct) {
  const each = (low, high, root) =>
    Array.from({ length: assets }, (_, k) => between(low, high, root, k));
  if (!distinct) return { spot: Array(assets).fill(100), corr: 0.4 };
  const weights = each(0.5 / assets, 1.5 / assets, 3);
  return { spot: each(80, 120, 2), vol: each(0.1, 0.5, 5), weights, corr: 0.4 };
}

const WIDE = {
  "ASIAN, 50 fixings": (market) => asian(50, market),
  BASKET: (market) => {
    const { strike, rate, vol, maturity } = asian(1);
    return { product: "basket", strike, rate, vol, maturity, ...market };
  },
};

const milliseconds = ({ seconds }) => `${(1000 * seconds).toFixed(1)} ms`;

async function smallCells() {
  heading(`${CELLS} distinct Asians of 12 fixings at ${POINTS} points, one worker`);
  let next = 0;
  const sheet = async () => {
    const cells = Array.from({ length: CELLS }, () => smallCell(next++));
    return (await Promise.all(cells.map((cell) => price(cell, { points: POINTS }, COLD))))[0];
  };
  const [many, one] = await inTurn([
    () => timed(sheet, 1, 0),
    () => ours(MIDDLE_CELL, { points: CELLS * POINTS }, { runs: 1, warmUps: 0 }),
  ]);
  line("The cells", milliseconds(many));
  line("One cell of as many paths", milliseconds(one));
  target("The cells over the one", many.seconds / one.seconds, { atMost: 1.5 });
}

async function wideBaskets() {
  heading("500 assets against 50, with one corr (a price on 16 × 2 points)");
  for (const [name, trade] of Object.entries(WIDE)) {
    for (const distinct of [false, true]) {
      const run = (assets) => () =>
        ours(
          trade(wideMarket(assets, distinct)),
          { points: 16, replicates: 2 },
          { runs: 1, warmUps: 0 },
        );
      const [few, many] = await inTurn([run(50), run(500)]);
      const label = `${name}, ${distinct ? "distinct" : "equal"} assets`;
      line(label, `${milliseconds(few)} and ${milliseconds(many)}`);
      target("", many.seconds / few.seconds, { atMost: 15 });
    }
  }
}

export async function setUp() {
  await smallCells();
  await wideBaskets();
}
