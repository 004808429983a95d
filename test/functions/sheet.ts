/** Calls written as a sheet holds them, read as far as the request. */
import { evaluateFormula } from "../../functions/formula";
import { describeCall, requestOf } from "../../functions/invoke";
import { QmcError } from "../../src/api/errors";
import { submit } from "../support/inline";

/** What a blank cell arrives as, on the desktop and on the web. */
export const BLANKS = [0, null];

export const row = (...cells) => [cells];
export const column = (...cells) => cells.map((cell) => [cell]);
export const flipped = (grid) => grid[0].map((_, j) => grid.map((cells) => cells[j]));
export const ranges = (args) => args.map((arg) => (Array.isArray(arg) ? arg : [[arg]]));

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- tests look inside every kind
export const request = (name, ...args): any => requestOf(name, ranges(args), {});

function asianArguments(changes = {}, ...options) {
  const plain = { spot: 100, strike: 100, rate: 0.04, vol: 0.3, maturity: 1, fixings: 4 };
  return [...Object.values({ ...plain, ...changes }), ...options];
}

/** The request of an Asian call, with the named arguments replaced. */
export const asian = (...call) => request("ASIAN", ...asianArguments(...call));

/** The reader's warnings about the same call. */
export const warnings = (...call) =>
  describeCall("ASIAN", ranges(asianArguments(...call))).warnings.join(" ");

/** What a formula gives, from the real core. */
export const cells = (formula) => evaluateFormula(formula, { settings: {}, submit });

/** The message of the #VALUE! that the action must throw. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof QmcError && error.code === "#VALUE!") return error.message;
    throw error;
  }
  throw new Error("The input was accepted.");
}

/** The request that a formula submits. */
export function submitted(formula) {
  return new Promise((resolve, reject) => {
    const hold = (asked) => new Promise<never>(() => resolve(asked));
    evaluateFormula(formula, { settings: {}, submit: hold }).catch(reject);
  });
}
