// Imai and Tan (2002).
import { EXPLAINED, FOUR_STEPS } from "../../papers/imai-tan";
import { submit } from "../support/inline";

test.each(EXPLAINED)("Table 1 under path=%s", async (path, printed) => {
  const { shares } = await submit({ kind: "explained", ...FOUR_STEPS, method: { path } });
  const each = shares.map((share, k) => 100 * (share - (shares[k - 1] ?? 0)));
  expect(each.map((share) => share.toPrecision(3))).toEqual(printed);
});
