import fc from "fast-check";
import { price } from "qmc-excel";
import { heading, inTurn, line, ours, result, target } from "./measure.mjs";
import { quantlib } from "./peers.mjs";
import { asian, heston, HESTON, NIG } from "./trades.mjs";

async function averages() {
  for (const [name, vol] of Object.entries({ Heston: HESTON, NIG })) {
    for (const fixings of [12, 250]) {
      heading(`${name}: an Asian on ${fixings} fixings`);
      const trade = asian(fixings, { vol });
      const runs = fixings > 100 ? 3 : 12;
      const under = (method) => () => ours(trade, method, { runs, warmUps: 1 });
      const [own, pca] = await inTurn([under({}), under({ path: "pca" })], fixings > 100 ? 1 : 2);
      result("auto", own);
      result("path=pca", pca);
      target("Efficiency over path=pca", own.efficiency / pca.efficiency, { atLeast: 1e4 });
      target("Time over path=pca's", own.seconds / pca.seconds, { atMost: 3 });
      if (vol !== HESTON || fixings > 100) continue;
      const peer = quantlib(trade, "control");
      result("QuantLib, with its geometric control", peer);
      if (peer)
        line(
          "Efficiency over QuantLib's",
          `${(own.efficiency / peer.efficiency).toExponential(1)} ×`,
        );
    }
  }
}

async function vanillas() {
  heading("A vanilla, by its Fourier integral");
  for (const [name, vol] of Object.entries({ Heston: HESTON, NIG }))
    result(name, await ours({ ...asian(), product: "european", vol }, {}, { warmUps: 20 }));
}

/** Many of them break Feller's condition. */
function randomVanillas(count) {
  const share = fc.noBias(fc.integer({ min: 0, max: 1000 })).map((k) => k / 1000);
  const draws = fc.sample(fc.array(share, { minLength: 7, maxLength: 7 }), {
    seed: 1,
    numRuns: count,
  });
  return draws.map(([v0, kappa, theta, xi, rho, away, term]) => {
    const maturity = 0.25 * 12 ** term;
    const strike = 100 * Math.exp((0.5 * away - 0.25) * Math.sqrt(maturity));
    const vol = heston(
      0.01 + 0.08 * v0,
      0.5 + 2.5 * kappa,
      0.02 + 0.07 * theta,
      0.1 + 0.9 * xi,
      0.2 - 1.1 * rho,
    );
    return {
      ...asian(),
      product: "european",
      type: strike < 100 ? "put" : "call",
      strike,
      maturity,
      vol,
    };
  });
}

async function steps() {
  const trades = randomVanillas(50);
  heading(
    `How often the 95% interval holds the Fourier price of ${trades.length} Heston vanillas, with control=none`,
  );
  for (const scheme of ["qe", "euler"]) {
    const held = await Promise.all(
      trades.map(async (trade, seed) => {
        const { price: truth } = await price(trade);
        const { low, high, warnings } = await price(trade, { control: "none", scheme, seed });
        return warnings.length ? [] : [low <= truth && truth <= high];
      }),
    );
    const quiet = held.flat();
    const share = (100 * quiet.filter(Boolean).length) / quiet.length;
    target(`scheme=${scheme}, the ${quiet.length} that do not warn`, share, { atLeast: 90 }, "%");
  }
}

export async function affine() {
  for (const part of [averages, vanillas, steps]) await part();
}
