/** A script and its `let` names, as `output=trade` shows them. */
import { counted, listOf } from "../../src/api/checks";
import type { Scripted } from "../../src/products";
import { isDate, isoDate } from "../cells/dates";
import { byAsset, type Fact, figure, joined, type View } from "./wording";

/** The label of a line of the script, before its number. Errors name a line in the same words. */
export const SCRIPT_LINE = "script line ";

export function scriptFacts(script: Scripted["script"]): Fact[] {
  const cells = listOf(script);
  const lines = cells.length > 1 ? cells : cells[0].split(/\r\n?|\n/);
  const facts = lines.flatMap((text, k): Fact[] => (text ? [[SCRIPT_LINE + (k + 1), text]] : []));
  return [["script", `${counted(facts.length, "line")}, run once at each fixing`], ...facts];
}

export function letFacts(lets: NonNullable<Scripted["let"]>, view: View): Fact[] {
  const { valuation } = view.fields;
  const isNearToday = (value: number) => Math.abs(value - Number(valuation)) < 30 * 365;
  const show = (value: number) =>
    figure(value) + (isDate(value) && isNearToday(value) ? ` (as a date, ${isoDate(value)})` : "");
  const listText = (values: readonly number[]) =>
    values.length === view.names?.length
      ? byAsset(values, view, show)
      : `${counted(values.length, "value")}: ${joined(values, show)}`;
  return Object.entries(lets).map(([name, value]) => [
    `let ${name}`,
    typeof value === "number" ? show(value) : listText(value),
  ]);
}
