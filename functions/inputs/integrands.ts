/** The test integrands that EFFDIM takes in place of a product. */
import type { Trade } from "../../src/products";
import { TEST_FUNCTIONS, type TestFunction } from "../../src/products/test-functions";
import {
  filledLength,
  firstValues,
  listOf,
  longestOf,
  oneOrEach,
  typedLength,
} from "../cells/lists";
import { asNumber } from "../cells/values";
import type { Arguments } from "./call";

interface Integrand {
  readonly parameters: readonly string[];
  read(args: Arguments): TestFunction;
}

export function isTrade(subject: Trade | TestFunction): subject is Trade {
  return !(subject.product in TEST_FUNCTIONS);
}

/** Zeros at the end count: `a` of all zeros is the classic g-function. */
function coefficients(name: string, args: Arguments): number[] {
  const list = listOf(name, args[name]);
  return firstValues(list, typedLength(list), asNumber);
}

export const INTEGRANDS: Readonly<Record<string, Integrand>> = {
  GFUNCTION: {
    parameters: ["a"],
    read: (args) => ({ product: "gfunction", a: coefficients("a", args) }),
  },
  KOROBOV: {
    parameters: ["gamma"],
    read: (args) => ({ product: "korobov", gamma: coefficients("gamma", args) }),
  },
  PRODUCT: {
    parameters: ["means", "variances"],
    read(args) {
      const lists = [listOf("means", args.means), listOf("variances", args.variances)];
      const factors = longestOf(lists, filledLength);
      const [means, variances] = lists.map((list) => {
        const values = oneOrEach(list, factors, asNumber);
        return Array.isArray(values) ? values : new Array<number>(factors.count).fill(values);
      });
      return { product: "product", means, variances };
    },
  },
};
