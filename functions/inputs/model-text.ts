/** The text that carries a model from cell to cell. */
import { QmcError } from "../../src/api/errors";
import { checkModel, type ModelSpec } from "../../src/models/market";
import { gridOf } from "../cells/grid";
import { MODEL_TEXT } from "../cells/labels";
import { formatMoment, isDated, isTenor, type Moment } from "../cells/moments";
import { listed, quoted } from "../cells/text";
import { findModel, type ModelEntry, modelOfKind } from "../models";
import { splitList } from "../options/list-text";
import { splitPairs } from "../options/option-text";
import type { View } from "../results/wording";
import type { Call } from "./call";
import { type SettledSurface, settledSurface } from "./surface/settle";
import { formatSurface } from "./surface/text";
import type { Named, WrittenModel } from "./term-structures";

function areTimes(moments: readonly Moment[]): moments is readonly number[] {
  return !moments.some((moment) => isTenor(moment) || isDated(moment));
}

/** As much of `checkModel` as is possible before dates and tenors have become times. */
export function checkWrittenModel(model: WrittenModel): void {
  if (model.kind === "surface") {
    if (areTimes(model.expiries)) checkModel({ ...model, expiries: model.expiries });
  } else if (model.kind !== "curve") checkModel(model);
  else if (areTimes(model.times)) checkModel({ ...model, times: model.times });
  else for (const vol of model.vols) checkModel({ kind: "curve", times: [1], vols: [vol] });
}

/** The model in words, for `output=trade`. */
export function modelText(spec: ModelSpec, view: View): string {
  return modelOfKind(spec.kind).wording(spec, view);
}

export function formatModel(model: WrittenModel): string {
  if (model.kind === "surface") return formatSurface(modelOfKind(model.kind).title, model);
  const { kind, assets, ...parameters } = model;
  const pairs = Object.entries<number | readonly Moment[]>(parameters).map(([key, value]) => {
    if (typeof value === "number") return `${key}=${value}`;
    const items = value.map((item) => (key === "times" ? formatMoment(item) : item));
    return `${key}={${items.join(", ")}}`;
  });
  const names = assets?.map((name = "") => name.replace(/[^\p{L}\d.]+/gu, " ").trim());
  if (names) pairs.push(`assets={${names.join(", ")}}`);
  return `${modelOfKind(kind).title}(${pairs.join(", ")})`;
}

/** The model whose text this is, and what stands between its brackets. */
function opened(name: string, text: string): { entry: ModelEntry; inner: string } | undefined {
  const [, title, rest] = MODEL_TEXT.exec(text) ?? [];
  const entry = title && findModel(title.toUpperCase());
  if (!entry) return undefined;
  if (!rest.endsWith(")")) throw garbled(name, text, entry);
  return { entry, inner: rest.slice(0, -1) };
}

const keysOf = ({ parameters }: ModelEntry) => parameters.map(({ name }) => name);

function garbled(name: string, text: string, entry: ModelEntry): QmcError {
  return new QmcError(
    `${name} is ${quoted(text)}, which is not the text that QMC.${entry.name} gives. ` +
      `That names ${listed(keysOf(entry), "and")}.`,
  );
}

/** The surface that text describes, and how its cells lay; undefined if it is no surface's text. */
export function parseSurfaceText(
  name: string,
  text: string,
  call: Call,
): SettledSurface | undefined {
  const model = opened(name, text);
  if (model?.entry !== modelOfKind("surface")) return undefined;
  const settled = settledSurface(name, model.inner, call);
  if (settled) return settled;
  throw garbled(name, text, model.entry);
}

/** The model that text describes, with its dates as times; undefined if it is no model's text. */
export function parseModel(
  name: string,
  text: string,
  call: Call,
): (ModelSpec & Named) | undefined {
  const settled = parseSurfaceText(name, text, call);
  if (settled) return settled.surface;
  const { entry, inner = "" } = opened(name, text) ?? {};
  if (!entry) return undefined;
  const { calendar, warn } = call;
  const keys = keysOf(entry);
  const [parameters, names] = inner.split(/, assets=\{(.*)\}$/);
  const pairs = splitPairs(parameters, () => false);
  const spelt = (typed: string) => keys.find((key) => key.toLowerCase() === typed.toLowerCase());
  const values = new Map(pairs.map(({ key, value }) => [spelt(key), value]));
  if (values.has(undefined) || values.size < pairs.length) throw garbled(name, text, entry);

  const rangeOf = (key: string) =>
    gridOf(
      key,
      splitList(key, values.get(key) ?? "", () => "number"),
    );
  const model = entry.read(Object.fromEntries(keys.map((key) => [key, rangeOf(key)])), warn);
  if (model.kind === "decay" && names)
    return { ...model, assets: names.split(",").map((label) => label.trim() || undefined) };
  if (model.kind !== "curve") return model as ModelSpec;
  return { ...model, times: model.times.map((moment) => calendar.yearsAhead(name, moment)) };
}
