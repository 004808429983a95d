// The 95% interval holds the true price. `npm run bench -- honesty` does the same at full size.
import { expectHonest } from "../pricing/support";

const market = { spot: 100, strike: 100, rate: 0.04, vol: 0.3, maturity: 1, fixings: 6 };

test.each([
  { product: "asian" },
  { product: "asian", strike: 200 },
  { product: "binary" },
  { product: "barrier", barrier: 90 },
])("on at least 180 of 200 seeds, for %j", (terms) => expectHonest({ ...market, ...terms }, 256));
