/** Between Excel's calling convention and ours. */
import { asQmcError } from "../../src/runtime/faults";
import { FUNCTIONS } from "../catalogue";
import type { Calculator, Invocation } from "./calculator";

const REPEATING_SLOT = new Map(
  FUNCTIONS.map(({ name, parameters }) => [name, parameters.findIndex((p) => p.repeating)]),
);

/**
 * `actual` is all that Excel passed. Excel may keep a release's metadata for a day after the next
 * is deployed, so the invocation is taken as the last argument and not from its declared place.
 */
export function callFromExcel(
  calculator: Calculator,
  name: string,
  actual: ArrayLike<unknown>,
): Promise<unknown[][]> {
  const slot = REPEATING_SLOT.get(name);
  const args: unknown[] = [];
  for (let place = 0; place < actual.length - 1; place++) {
    if (place === slot) args.push(...((actual[place] ?? []) as unknown[]));
    else args.push(actual[place] ?? null);
  }
  const invocation = actual[actual.length - 1] as Invocation;
  return calculator.calculate(name, args, invocation).catch(throwToExcel);
}

/** Excel drops the message of any other error. Office.js defines this class late. */
function throwToExcel(error: unknown): never {
  const { code, message } = asQmcError(error);
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  throw new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}
