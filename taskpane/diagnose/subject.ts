/** What there is to say about the selected cell. */
import { FUNCTIONS } from "../../functions/catalogue";
import { requestOf } from "../../functions/invoke";
import type { CellCall } from "../../functions/session";
import type { Choices, Method } from "../../src/api/method";
import type { Request } from "../../src/api/requests";
import type { TestFunction, Trade } from "../../src/api/trade";
import { messageOf } from "../shared/text";
import { functionsIn } from "./written-call";

/** A trade with the options of its formula and the workbook's settings. */
export type Question = { readonly trade: Trade } & Choices;

export type Subject =
  | { readonly kind: "foreign" }
  | { readonly kind: "uncalculated" }
  | { readonly kind: "error"; readonly code: string; readonly message: string }
  | { readonly kind: "tradeless"; readonly name: string }
  | { readonly kind: "trade"; readonly question: Question };

/** Whether the formula has more than one call that could hold a trade. Models do not count. */
export function callsSeveral(formula: string): boolean {
  const isModel = (name: string) => FUNCTIONS.some((f) => f.name === name && f.group === "Models");
  return functionsIn(formula).filter((name) => !isModel(name)).length > 1;
}

function isTrade(trade: Trade | TestFunction): trade is Trade {
  return !["gfunction", "korobov", "product"].includes(trade.product);
}

export function subjectOf(
  formula: string,
  call: CellCall | undefined,
  settings: Partial<Method>,
): Subject {
  if (!call) return { kind: functionsIn(formula).length > 0 ? "uncalculated" : "foreign" };
  if (call.error) return { kind: "error", ...call.error };
  let request: Request | null;
  try {
    request = requestOf(call.name, call.args, settings);
  } catch (error) {
    return { kind: "error", code: "#VALUE!", message: messageOf(error) };
  }
  if (!request || !("trade" in request) || !isTrade(request.trade))
    return { kind: "tradeless", name: call.name };
  const { trade, method } = request;
  return { kind: "trade", question: { trade, method, settings: request.settings } };
}
