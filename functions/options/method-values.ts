/** The method values that are more than a word or a count. */
import { QmcError } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import { parseCount, readingsOf } from "../cells/numbers";
import { quoted } from "../cells/text";
import { splitList } from "./list-text";
import type { Codec } from "./option";

/** A block is never wider than the Sobol' sequence, so `50,100` can only be two sizes. */
const WIDEST_BLOCK = 21_201;

export const blockSizes: Codec<readonly number[]> = {
  parse(text) {
    const items = splitList("lss", text, (whole) =>
      Number.isInteger(whole) && whole <= WIDEST_BLOCK && /[,\s]\d{3}$/.test(text.trim())
        ? undefined
        : "list",
    );
    const range = { most: LIMITS.dimension, otherwise: "a list such as {50,25}, or off" };
    return items.flat().map((item) => parseCount("lss", item, range));
  },
  format: (sizes) => (sizes.length === 1 ? String(sizes[0]) : `{${sizes.join(",")}}`),
};

export const halfWidth: Codec<number> = {
  parse(text) {
    const readings = readingsOf(text);
    if (readings.length === 1 && readings[0] > 0) return readings[0];
    throw new QmcError(
      `tolerance is ${quoted(text)}. It takes a number above 0, such as 0.0001, or off.`,
    );
  },
  format: String,
};

export const countOrShare: Codec<number | "all"> = {
  parse(text) {
    const share = readingsOf(text).at(-1) ?? NaN;
    if (share > 0 && share < 1) return share;
    if (!text.includes("%"))
      return parseCount("components", text, { otherwise: "a share such as 99%, or all" });
    if (share === 1) return "all";
    throw new QmcError(`components is ${quoted(text)}. A share is above 0% and at most 100%.`);
  },
  format(value) {
    if (value === "all" || value >= 1) return String(value);
    const percentage = `${Number((value * 100).toPrecision(15))}%`;
    return readingsOf(percentage)[0] === value ? percentage : String(value);
  },
};
