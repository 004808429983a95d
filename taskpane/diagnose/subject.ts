/** What there is to say about the selected cell. */
import { CALIBRATE } from "../../functions/calibration";
import { isTrade } from "../../functions/inputs/integrands";
import { describeCall, requestOf } from "../../functions/invoke";
import { findModel } from "../../functions/models";
import { QUESTIONS } from "../../functions/questions";
import type { Reading } from "../../functions/results/wording";
import type { CellCall } from "../../functions/session";
import type { Choices, Method } from "../../src/api/method";
import type { Request } from "../../src/plans/requests";
import type { Trade } from "../../src/products";
import type { ActiveCell } from "../excel";
import { messageOf } from "../shared/text";
import { misspeltIn } from "./misspelt";
import { functionsIn } from "./written-call";

/** A trade with the options of its formula and the workbook's settings. */
export type Question = { readonly trade: Trade } & Choices;

export interface TradeSubject {
  readonly kind: "trade";
  readonly question: Question;
  /** The rows of `output=trade`, and the warnings from reading the cells. */
  readonly reading: ReturnType<typeof describeCall>;
  /** The assets' names and the valuation date, which the trade does not keep. */
  readonly context: Reading;
  readonly assets: number;
  /** For SOLVE: the input that the trade holds only a starting value of. */
  readonly unknown?: string;
}

export interface CalibrationSubject extends Pick<TradeSubject, "context"> {
  readonly kind: "calibration";
  readonly request: Request<"calibrate">;
  readonly warnings: readonly string[];
}

export type Subject =
  | { readonly kind: "foreign" }
  | { readonly kind: "uncalculated" }
  | { readonly kind: "error"; readonly code: string; readonly message: string }
  | { readonly kind: "tradeless"; readonly name: string }
  | CalibrationSubject
  | TradeSubject;

/** Whether the formula has more than one call that could hold a trade. Models do not count. */
export function callsSeveral(formula: string): boolean {
  return (
    functionsIn(formula).filter((name) => !findModel(name) && name !== CALIBRATE.name).length > 1
  );
}

function subjectOfCall({ name, args }: CellCall, settings: Partial<Method>): Subject {
  const request = requestOf(name, args, settings);
  if (!request) return { kind: "tradeless", name };
  const { reading: context, assets, warnings } = QUESTIONS[name](name, args);
  if (request.kind === "calibrate") return { kind: "calibration", request, context, warnings };
  if (!("trade" in request) || !isTrade(request.trade)) return { kind: "tradeless", name };
  const question = { trade: request.trade, method: request.method, settings: request.settings };
  const unknown = request.kind === "solve" ? request.unknown : undefined;
  return { kind: "trade", question, reading: describeCall(name, args), context, assets, unknown };
}

export function subjectOf(
  cell: Pick<ActiveCell, "formula" | "value">,
  call: CellCall | undefined,
  settings: Partial<Method>,
): Subject {
  const slips = misspeltIn(cell);
  if (slips.length > 0) return { kind: "error", code: "#NAME?", message: slips.join(" ") };
  if (!call) return { kind: functionsIn(cell.formula).length > 0 ? "uncalculated" : "foreign" };
  if (call.error) return { kind: "error", ...call.error };
  try {
    return subjectOfCall(call, settings);
  } catch (error) {
    return { kind: "error", code: "#VALUE!", message: messageOf(error) };
  }
}
