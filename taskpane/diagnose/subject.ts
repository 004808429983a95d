/** What there is to say about the selected cell. */
import { CALIBRATE } from "../../functions/calibration";
import { isTrade } from "../../functions/inputs/integrands";
import { describeCall, requestOf } from "../../functions/invoke";
import { findModel } from "../../functions/models";
import type { CellCall } from "../../functions/session";
import type { Choices, Method } from "../../src/api/method";
import type { Trade } from "../../src/products";
import { messageOf } from "../shared/text";
import { functionsIn } from "./written-call";

/** A trade with the options of its formula and the workbook's settings. */
export type Question = { readonly trade: Trade } & Choices;

export interface TradeSubject {
  readonly kind: "trade";
  readonly question: Question;
  /** The rows of `output=trade`, and the warnings from reading the cells. */
  readonly reading: ReturnType<typeof describeCall>;
  /** For SOLVE: the input that the trade holds only a starting value of. */
  readonly unknown?: string;
}

export type Subject =
  | { readonly kind: "foreign" }
  | { readonly kind: "uncalculated" }
  | { readonly kind: "error"; readonly code: string; readonly message: string }
  | { readonly kind: "tradeless"; readonly name: string }
  | TradeSubject;

/** Whether the formula has more than one call that could hold a trade. Models do not count. */
export function callsSeveral(formula: string): boolean {
  return (
    functionsIn(formula).filter((name) => !findModel(name) && name !== CALIBRATE.name).length > 1
  );
}

export function subjectOf(
  formula: string,
  call: CellCall | undefined,
  settings: Partial<Method>,
): Subject {
  if (!call) return { kind: functionsIn(formula).length > 0 ? "uncalculated" : "foreign" };
  if (call.error) return { kind: "error", ...call.error };
  try {
    const request = requestOf(call.name, call.args, settings);
    if (!request || !("trade" in request) || !isTrade(request.trade))
      return { kind: "tradeless", name: call.name };
    const question = { trade: request.trade, method: request.method, settings: request.settings };
    const unknown = request.kind === "solve" ? request.unknown : undefined;
    return { kind: "trade", question, reading: describeCall(call.name, call.args), unknown };
  } catch (error) {
    return { kind: "error", code: "#VALUE!", message: messageOf(error) };
  }
}
