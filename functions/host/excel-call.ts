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
export async function callFromExcel(
  calculator: Calculator,
  name: string,
  actual: ArrayLike<unknown>,
): Promise<unknown[][]> {
  const given = Array.from(actual);
  const invocation = given.pop() as Invocation;
  const slot = REPEATING_SLOT.get(name);
  const args = given.flatMap((value, place) => (place === slot ? (value ?? []) : [value ?? null]));
  try {
    return await calculator.calculate(name, args, invocation);
  } catch (error) {
    // Excel drops the message of any other error. Office.js defines this class late.
    const { code, message } = asQmcError(error);
    const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
    throw new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
  }
}
