import { numbers } from "../api/fields";

/** The product functions of Wang and Fang (2003), whose effective dimensions are known exactly. */
export type TestFunction =
  | { readonly product: "gfunction"; readonly a: readonly number[] }
  | { readonly product: "korobov"; readonly gamma: readonly number[] }
  | {
      readonly product: "product";
      readonly means: readonly number[];
      readonly variances: readonly number[];
    };

export const TEST_FUNCTIONS = {
  gfunction: { fields: { a: numbers } },
  korobov: { fields: { gamma: numbers } },
  product: { fields: { means: numbers, variances: numbers } },
};
