/** What passes between office.js and the desktop Excel that the playground stands in for. */

/** Excel hands lists to JavaScript as COM safe arrays. */
export interface SafeArray {
  toArray(): unknown[];
  dimensions(): number;
}

export function safeArray(...items: unknown[]): SafeArray {
  return { toArray: () => items, dimensions: () => 1 };
}

export type Scalar = number | string | boolean;

/** A value beyond the plain three, such as an error: the JSON text of its `Excel.CellValue`. */
export interface RichValue {
  readonly value: string;
}

const ERROR_TYPES: Readonly<Record<string, string>> = {
  "#CALC!": "Calc",
  "#DIV/0!": "Div0",
  "#N/A": "NotAvailable",
  "#NAME?": "Name",
  "#NULL!": "Null",
  "#NUM!": "Num",
  "#REF!": "Ref",
  "#SPILL!": "Spill",
  "#VALUE!": "Value",
};

export function errorValue(code: string): RichValue {
  const errorType = ERROR_TYPES[code];
  return {
    value: JSON.stringify({ type: "Error", basicType: "Error", basicValue: code, errorType }),
  };
}

export type Argument = Scalar | RichValue | null | Argument[];

/** A custom function's answer: its value, or a message and one of Excel's numbers for errors. */
export type CallResult =
  | readonly [id: number, succeeded: true, value: unknown]
  | readonly [id: number, succeeded: false, message: string, errorNumber: number];

/** An entry of functions.json. */
export interface FunctionMetadata {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly {
    readonly name: string;
    readonly description: string;
    readonly dimensionality?: "scalar" | "matrix";
    readonly optional?: boolean;
    readonly repeating?: boolean;
  }[];
  readonly options?: { readonly cancelable?: boolean; readonly requiresAddress?: boolean };
}

export interface Metadata {
  readonly allowCustomDataForDataTypeAny?: boolean;
  readonly functions: readonly FunctionMetadata[];
}

/** A refusal that `context.sync()` rejects with, under one of Excel's error codes. */
export class ExcelError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Also goes to the console, so that a pane which swallows the error still fails its tests. */
export function unsupported(what: string): ExcelError {
  const error = new ExcelError("ApiNotFound", `The playground does not support ${what}.`);
  console.error(error.message);
  return error;
}
