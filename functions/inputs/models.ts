/** The model functions' arguments, and the text that carries a model from cell to cell. */
import { QmcError } from "../../src/api/errors";
import type { ModelSpec, PerAsset } from "../../src/api/trade";
import { checkModel } from "../../src/models/validate";
import { findFunction } from "../catalogue";
import { isDate, isoDate } from "../cells/dates";
import { type Grid, gridOf } from "../cells/grid";
import { MODEL_TEXT } from "../cells/headers";
import {
  expectedValues,
  filledLength,
  isSingle,
  listOf,
  longestOf,
  nonZeroValues,
  oneOrEach,
  sharedLength,
  typedLength,
} from "../cells/lists";
import { listed, quoted } from "../cells/text";
import { asMoment, asNumber, readNumber, soleValue } from "../cells/values";
import { splitList } from "../options/list-text";
import { splitPairs } from "../options/option-text";
import { type Calendar, checkMoments } from "./calendar";

/** A function's fixed arguments, by name. */
export type Arguments = Readonly<Record<string, Grid>>;

const TITLES = { curve: "VolCurve", decay: "VolDecay", nig: "NIG", heston: "Heston" };

/** The times of a curve built here may still be dates: only a pricing function knows today. */
export const MODELS: Readonly<Record<string, (args: Arguments) => ModelSpec>> = {
  VOLCURVE(args) {
    const times = nonZeroValues(listOf("times", args.times), asMoment);
    checkMoments("times", times);
    const expected = { count: times.length, reason: `times has ${times.length}` };
    return {
      kind: "curve",
      times,
      vols: expectedValues(listOf("vols", args.vols), expected, asNumber),
    };
  },
  VOLDECAY(args) {
    const lists = ["start", "end", "tau"].map((name) => listOf(name, args[name]));
    // Zeros that may be blanks stay in the text, until the spots show how many assets there are.
    const assets = sharedLength(lists) ?? longestOf(lists, typedLength);
    const hasTaus = filledLength(lists[2]) > 0 && !isSingle(lists[2]);
    const expected = hasTaus ? longestOf([lists[2]], filledLength) : assets;
    const [start, end, tau] = lists.map((list) => oneOrEach(list, expected, asNumber));
    return { kind: "decay", start, end, tau };
  },
  NIG(args) {
    const [alpha, beta, delta] = ["alpha", "beta", "delta"].map((name) =>
      readNumber(name, args[name]),
    );
    const mu = soleValue("mu", args.mu);
    return { kind: "nig", alpha, beta, delta, ...(mu === null ? {} : { mu: asNumber("mu", mu) }) };
  },
  HESTON(args) {
    const [v0, kappa, theta, xi, rho] = ["v0", "kappa", "theta", "xi", "rho"].map((name) =>
      readNumber(name, args[name]),
    );
    return { kind: "heston", v0, kappa, theta, xi, rho };
  },
};

/** As much of `checkModel` as is possible before dates have become times. */
export function checkWrittenModel(model: ModelSpec): void {
  if (model.kind !== "curve" || !isDate(model.times[0])) return checkModel(model);
  for (const vol of model.vols) checkModel({ kind: "curve", times: [1], vols: [vol] });
}

export function formatModel({ kind, ...parameters }: ModelSpec): string {
  const pairs = Object.entries<PerAsset>(parameters).map(([key, value]) => {
    if (typeof value === "number") return `${key}=${value}`;
    const items = value.map((item) => (key === "times" && isDate(item) ? isoDate(item) : item));
    return `${key}={${items.join(", ")}}`;
  });
  return `${TITLES[kind]}(${pairs.join(", ")})`;
}

/** The model that text describes, with its dates as times; undefined if it is no model's text. */
export function parseModel(name: string, text: string, calendar: Calendar): ModelSpec | undefined {
  const [, title, rest] = MODEL_TEXT.exec(text) ?? [];
  if (!title) return undefined;
  const entry = findFunction(title);
  const keys = entry.parameters.map((parameter) => parameter.name);
  const pairs = splitPairs(rest.slice(0, -1), () => false);
  const values = new Map(pairs.map(({ key, value }) => [key.toLowerCase(), value]));
  const known = [...values.keys()].every((key) => keys.includes(key));
  if (!rest.endsWith(")") || !known || values.size < pairs.length)
    throw new QmcError(
      `${name} is ${quoted(text)}, which is not the text that QMC.${entry.name} gives. ` +
        `That names ${listed(keys, "and")}.`,
    );

  const rangeOf = (key: string) =>
    gridOf(
      key,
      splitList(key, values.get(key) ?? "", () => "number"),
    );
  const model = MODELS[entry.name](Object.fromEntries(keys.map((key) => [key, rangeOf(key)])));
  if (model.kind !== "curve") return model;
  return { ...model, times: model.times.map((moment) => calendar.yearsAhead(name, moment)) };
}
