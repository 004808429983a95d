/** Makes each entry of functions.json a Univer function, with arguments as Excel passes them. */
import {
  ArrayValueObject,
  BaseFunction,
  type BaseValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  type IFunctionInfo,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { type Argument, type FunctionMetadata, type Metadata, errorValue } from "../host/wire";
import { arrayOf } from "./array-constants";
import type { CellPosition, Outcome } from "./calculator";

/** Univer has no #BUSY!. This error stands in for it, and reaches dependent cells as that does. */
export const BUSY = ErrorType.CONNECT;

export interface Conventions {
  readonly namespace: string;
  /** A blank cell arrives as 0 on the desktop and as null on the web. */
  readonly blank: 0 | null;
}

/** The outcome of a call, or nothing while it is awaited. `args` is absent while one of them is. */
export type Caller = (
  cell: CellPosition,
  metadata: FunctionMetadata,
  args?: Argument[],
) => Outcome | undefined;

function gridOf(value: BaseValueObject): (BaseValueObject | undefined)[][] {
  if (!(value instanceof ArrayValueObject)) return [[value]];
  return Array.from({ length: value.getRowCount() }, (_row, i) =>
    Array.from({ length: value.getColumnCount() }, (_cell, j) => value.get(i, j) ?? undefined),
  );
}

function argumentsOf(
  values: readonly BaseValueObject[],
  { parameters }: FunctionMetadata,
  blank: Conventions["blank"],
): Argument[] {
  function scalar(value?: BaseValueObject): Argument {
    if (!value || value.isNull()) return blank;
    if (value.isError()) return errorValue(String(value.getValue()));
    return value.isBoolean() ? Boolean(value.getValue()) : value.getValue();
  }
  return parameters.map(({ dimensionality, repeating }, index) => {
    function argument(value?: BaseValueObject): Argument {
      const omitted = !value || (!value.isArray() && value.isNull());
      if (omitted) return null;
      const grid = gridOf(value).map((row) => row.map(scalar));
      return dimensionality === "matrix" ? grid : grid[0][0];
    }
    return repeating ? values.slice(index).map(argument) : argument(values[index]);
  });
}

/** Built by type, because Univer's own factory would read numbers and dates into text. */
function valueOf(result: unknown): BaseValueObject {
  if (Array.isArray(result)) {
    const cells = (result as unknown[][]).map((row) => row.map(valueOf));
    return cells.length === 1 && cells[0].length === 1 ? cells[0][0] : arrayOf(cells);
  }
  if (typeof result === "string") return StringValueObject.create(result);
  if (typeof result === "boolean") return BooleanValueObject.create(result);
  // Excel shows null as 0.
  if (typeof result === "number" || result === null) return NumberValueObject.create(result ?? 0);
  return ErrorValueObject.create(ErrorType.VALUE);
}

function describe(functionName: string, entry: FunctionMetadata): IFunctionInfo {
  return {
    functionName,
    functionType: FunctionType.User,
    description: entry.description,
    abstract: entry.description,
    functionParameter: entry.parameters.map(({ name, description, optional, repeating }) => ({
      name,
      detail: description,
      example: "",
      require: optional || repeating ? 0 : 1,
      repeat: repeating ? 1 : 0,
    })),
  };
}

export function univerFunctions(metadata: Metadata, conventions: Conventions, call: Caller) {
  const fullName = (entry: FunctionMetadata) => `${conventions.namespace}.${entry.name}`;
  const executor = (entry: FunctionMetadata) =>
    class extends BaseFunction {
      override isArgumentsIgnoreNumberPattern(): boolean {
        return true;
      }

      override calculate(...values: BaseValueObject[]): BaseValueObject {
        const cell = { sheetId: this.subUnitId ?? "", row: this.row, column: this.column };
        const errors = values.flatMap((value) => gridOf(value).flat()).filter((v) => v?.isError());
        const waiting = errors.some((error) => error?.getValue() === BUSY);
        if (!waiting && errors[0] && !metadata.allowCustomDataForDataTypeAny) return errors[0];
        // Excel refuses to enter a formula with more arguments than the function has.
        if (values.length > entry.parameters.length && !entry.parameters.at(-1)?.repeating)
          return ErrorValueObject.create(ErrorType.NA);
        const args = waiting ? undefined : argumentsOf(values, entry, conventions.blank);
        const outcome = call(cell, entry, args);
        if (!outcome) return ErrorValueObject.create(BUSY);
        return "code" in outcome
          ? ErrorValueObject.create(outcome.code as ErrorType)
          : valueOf(outcome.value);
      }
    };
  return {
    function: metadata.functions.map((entry): [typeof BaseFunction, string] => [
      executor(entry),
      fullName(entry),
    ]),
    description: metadata.functions.map((entry) => describe(fullName(entry), entry)),
  };
}
