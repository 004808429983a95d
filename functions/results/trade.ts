/** `output=trade`: the trade as it was read, with a labelled row for each fact. */
import type { Trade } from "../../src/products";
import type { TestFunction } from "../../src/products/test-functions";
import { isoDate } from "../cells/dates";
import type { TradeOption } from "../options/option";
import { findProduct } from "../products";
import { type Fact, plain, type Reading, type View } from "./wording";

const LONGEST_TEXT = 8000;

/** What is declared of a field of the trade, which may be nothing. */
type Field = Partial<TradeOption>;

function textOf({ wording, choices }: Field, value: unknown, view: View): string | Fact[] {
  if (wording) return wording(value as never, view);
  const help = choices?.find((choice) => choice.value === value)?.help;
  return help ? `${value}: ${help[0].toLowerCase()}${help.slice(1, -1)}` : plain(value);
}

function defaultText(field: Field, view: View): string | Fact[] {
  const { default: fallback = "none", betweenAssets, replacedBy, choices } = field;
  if (replacedBy && view.fields[replacedBy]) return [];
  if (fallback === "none" || (view.assets === 1 && betweenAssets)) return [];
  const value = Number.isNaN(Number(fallback)) ? fallback : Number(fallback);
  const worded = typeof value === "number" || choices;
  return `${worded ? textOf(field, value, view) : fallback} (the default)`;
}

/** The function's arguments and then its options. A test integrand has only its own fields. */
function fieldsOf({ product, ...given }: Trade | TestFunction): [string, Field][] {
  const entry = findProduct(product.toUpperCase());
  if (!entry) return Object.keys(given).map((key) => [key, {}]);
  return [
    ...entry.parameters.map(({ name, wording }): [string, Field] => [name, { wording }]),
    ...Object.entries(entry.options ?? {}).filter(([, { unlisted }]) => !unlisted),
  ];
}

/** It makes no check of the trade: a `check` request does, on a worker. */
export function factsOf(subject: Trade | TestFunction, assets = 1, reading: Reading = {}): Fact[] {
  const view: View = { ...reading, fields: { ...subject }, assets };
  const product = subject.product.toUpperCase();
  const rows: Fact[] = [["product", product + (assets > 1 ? `, on ${assets} assets` : "")]];
  if (reading.today !== undefined)
    rows.push(["valuation", `${isoDate(reading.today)}, with ${reading.daysInYear} days a year`]);
  const facts = fieldsOf(subject).flatMap(([key, field]): Fact[] => {
    const value = view.fields[key];
    const text = value === undefined ? defaultText(field, view) : textOf(field, value, view);
    return typeof text === "string" ? [[key, text]] : text;
  });
  const cut = (text: string) =>
    text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return [...rows, ...facts.map(([label, text]): Fact => [label, cut(text)])];
}
