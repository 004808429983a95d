/** Between Excel's calling convention and ours. */
import { asQmcError } from "../../src/runtime/faults";
import type { FunctionEntry } from "../catalogue";
import type { Calculator, Invocation } from "./calculator";

/**
 * The function that Excel calls for an entry of the catalogue. Excel may keep a release's metadata
 * for a day after the next is deployed, so the invocation is taken as the last argument and not
 * from its declared place.
 */
export function worksheetFunction(calculator: Calculator, { name, parameters }: FunctionEntry) {
  const slot = parameters.findIndex(({ repeating }) => repeating);
  return (...actual: unknown[]): Promise<unknown[][]> => {
    const invocation = actual.pop() as Invocation;
    const args = actual.flatMap((value, place) =>
      place === slot ? (value ?? []) : [value ?? null],
    );
    return calculator.calculate(name, args, invocation).catch(throwToExcel);
  };
}

/** Excel drops the message of any other error. Office.js defines this class late. */
function throwToExcel(error: unknown): never {
  const { code, message } = asQmcError(error);
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  throw new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}
