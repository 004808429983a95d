/** The NIG model against Fourier prices and an independent distribution function. */
import { nigTable } from "../../src/models/nig-table";
import { lookUp } from "../../src/models/quantile-table";
import { price } from "../support/inline";
import { Phi, range } from "./reference/calculus";
import { fourierPrice } from "./reference/fourier";
import { nigProbability } from "./reference/nig";
import { combinations, expectPrice, MARKET, NIG, refused, TYPES, ZERO_CURVE } from "./support";

const HE_WANG = { kind: "nig", alpha: 105.96, beta: -26.15, delta: 4.032, mu: 1.2528 };
const PEAKED = { kind: "nig", alpha: 6.19, beta: -3.89, delta: 0.162 };
const RIGHT_SKEWED = { kind: "nig", alpha: 9, beta: 4, delta: 0.4 };

describe.each([HE_WANG, NIG, PEAKED, RIGHT_SKEWED])("%j", (vol) => {
  test.each([1 / 365, 1 / 52, 0.25, 1, 10])(
    "has a quantile good to 1e-10 in probability over %d years",
    (time) => {
      const law = { ...vol, delta: vol.delta * time };
      const table = nigTable(law.alpha, law.beta, law.delta);
      const errors = range(60).map((k) => {
        const z = 6.4 * Math.sin(k + 1) * (k % 2 ? 1 : 0.4);
        return Math.abs(nigProbability(law, lookUp(table, z)[0]) - Phi(z));
      });
      expect(Math.max(...errors)).toBeLessThan(1e-10);
    },
  );

  test.each([
    { product: "european" },
    { product: "binary", fixings: 1 },
    { product: "binary", fixings: 1, pays: "asset" },
  ])("gives %j its Fourier price", async (payoff) => {
    const cases = combinations({ type: TYPES, strike: [70, 100, 140], maturity: [0.25, 4] });
    for (const terms of cases) {
      const trade = { ...MARKET, vol, rate: ZERO_CURVE, dividend: 0.02, ...payoff, ...terms };
      for (const control of ["auto", "none"])
        await expectPrice(trade, fourierPrice(trade), 2e-8, { points: 16, control });
    }
  });

  test.each(["auto", "standard", "bridge", "pca"])(
    "adds uneven steps up to the law at maturity under path=%s",
    (path) => {
      const fixings = [1 / 365, 0.1, 0.13, 0.6, 1];
      const trade = { ...MARKET, product: "asian", vol, type: "put", fixings };
      const lastOnly = { ...trade, fixingweights: [0, 0, 0, 0, 1] };
      return expectPrice(lastOnly, fourierPrice(trade), 0.02, { path, points: 2048 });
    },
  );
});

test.each([
  [{ alpha: 3, beta: 2.5, delta: 1 }, /no mean.*beta \+ 1/],
  [{ alpha: 3, beta: -3, delta: 1 }, /beta.*below alpha/],
  [{ alpha: 0.4, beta: 0, delta: 1, mu: 0 }, /alpha.*no mean/],
  [{ alpha: 5, beta: 0, delta: 0.1, mu: 1 }, /mu.*Esscher/],
  [{ alpha: 5, beta: 0, delta: 0 }, /delta/],
])("%j is refused by name", (law, message) =>
  expect(
    price({ ...MARKET, product: "european", vol: { kind: "nig", ...law } }),
  ).rejects.toMatchObject(refused(message)),
);
