/** Scripts on a price that stays at its spot, so that each has a value that can be worked out by hand. */
import { price } from "../support/inline";

const STILL = { product: "payoff", spot: 100, rate: 0, vol: 0, maturity: 1, fixings: 4 };

/** The price and the warnings about the script's lines, or else the error. */
export async function outcome(script, more = {}) {
  try {
    const found = await price({ ...STILL, script, ...more }, { points: 16, replicates: 2 });
    const doubts = found.warnings.filter((warning) => warning.startsWith("script line"));
    return { price: found.price, doubts };
  } catch (error) {
    return { error: error.message };
  }
}

export const quiet = (value) => ({ price: expect.closeTo(value, 8), doubts: [] });
export const doubted = (value, message) => ({
  price: expect.closeTo(value, 8),
  doubts: expect.arrayContaining([expect.stringMatching(message)]),
});
export const refused = (message) => ({ error: expect.stringMatching(message) });
