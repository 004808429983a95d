/** What RISK can spill: its table, or one input's sensitivities laid out as that input was given. */
import { listOf } from "../../src/api/checks";
import { MODELS } from "../../src/models";
import type { Market } from "../../src/models/market";
import { isSurface, quotesOf, type VolSurface } from "../../src/models/surface/quotes";
import { DECAY_PARAMETERS } from "../../src/models/vols";
import type { Risk, RiskResult } from "../../src/plans/requests";
import { extentOf, transposed } from "../cells/grid";
import { withoutHeaders } from "../cells/headers";
import type { Choice } from "../cells/words";
import type { Call } from "../inputs/call";
import { wasTransposed } from "../inputs/surface/settle";
import { asInCells, isGrid } from "../inputs/surface/written";
import { formatMethod } from "../options/method-options";
import type { SharedKey } from "../options/trade-options";
import type { Rows } from "./spill";

const PARAMETERS = Object.values(MODELS).flatMap(({ fields }) => Object.keys(fields));

/** The inputs that `output` can name. */
export const RISK_INPUTS: readonly Choice<string>[] = [
  ...["spot", "rate", "discount"].map((value) => ({ value })),
  { value: "dividend", aliases: ["dividends", "foreign rate", "q"] },
  { value: "forwards", aliases: ["forward"] },
  { value: "cashdividends" },
  { value: "vol", aliases: ["vols", "volatility"] },
  { value: "corr", aliases: ["correlation"] },
  ...["fxvol", "fxcorr", ...DECAY_PARAMETERS, ...PARAMETERS].map((value) => ({ value })),
];

export function riskRows(result: RiskResult, output: string, market: Market, call: Call): Rows {
  const { price, risks, method, warnings } = result;
  if (output === "price") return [[price.value]];
  if (output === "method") return [[formatMethod(method)]];
  if (output === "warning") return [[warnings.join(" ")]];
  if (output !== "table") return asGiven(output, risks, market, call);
  return [
    ["input", "asset", "time", "strike", "value", "se"],
    ...risks.map(({ input, asset, other, time, strike, value, se }) => {
      return [input, other ? `${asset}, ${other}` : asset, time, strike, value, se];
    }),
  ];
}

type Values = (number | null | undefined)[][];

/** `risks` are the input's alone. An entry that the trade does not read stays blank. */
function asGiven(input: string, risks: readonly Risk[], market: Market, call: Call): Values {
  const { notes } = call;
  // A decay's parameter is a list in one model's text, or else is in each of the range's texts.
  const range = DECAY_PARAMETERS.some((name) => name === input) ? "vol" : input;
  const { isAcross = liesAcross(range, call), times } = notes.layouts.get(input) ?? {};
  const places = notes.assets?.placesOf(`vol's ${input}`) ?? notes.assets?.placesOf(range);
  const placeOf = (asset = 1) => places?.[asset - 1] ?? asset - 1;
  if (input === "corr") return matrixOf(risks, market, placeOf);

  const byAsset: Risk[][] = [];
  for (const risk of risks) (byAsset[placeOf(risk.asset)] ??= []).push(risk);
  const blocks = Array.from(byAsset, (own = []): Values => {
    const vol = input === "vol" && own.length && listOf(market.vol)[(own[0].asset ?? 1) - 1];
    if (isSurface(vol)) return quotesAsGiven(vol, own);
    const byTime = new Map(own.map(({ time, value }) => [time, value]));
    return (times?.map((time) => byTime.get(time)) ?? own.map(({ value }) => value)).map(
      (value) => [value],
    );
  });
  if (blocks.some((block) => block[0]?.length > 1))
    return blocks.flatMap((block, k) => (k ? [[], ...block] : block));
  const length = Math.max(...blocks.map((block) => block.length));
  const table = Array.from({ length }, (_, row) => blocks.map((block) => block[row]?.[0]));
  // Times run down and assets across, unless the range had its times, or its one list, the other way.
  return (times ? isAcross : length === 1 && !isAcross) ? transposed(table) : table;
}

/** For an argument or an option that is one list. A model's text has no such shape. */
function liesAcross(input: string, { args, options }: Call): boolean {
  const range = args[input] ?? options.range(input as SharedKey);
  const { rows, columns } = range ? extentOf(withoutHeaders(range).grid) : { rows: 0, columns: 0 };
  return columns > rows;
}

function quotesAsGiven(surface: VolSurface, risks: readonly Risk[]): Values {
  const byPlace = new Map(quotesOf(surface).map(({ place }, k) => [place, risks[k].value]));
  const { vols } = surface;
  const values = isGrid(vols)
    ? vols.map((row, k) => row.map((_, column) => byPlace.get(k * row.length + column)))
    : vols.map((_, place) => byPlace.get(place));
  return asInCells({ transposed: wasTransposed(surface) }, values).map((row) => [...row]);
}

/** Both entries of a pair show the sensitivity to moving them together. The diagonal cannot move, and is 0. */
function matrixOf(risks: readonly Risk[], { corr }: Market, placeOf: (asset: number) => number) {
  if (typeof corr !== "object") return [[risks[0].value]];
  const places = corr.map((_, k) => placeOf(k + 1));
  const size = Math.max(...places) + 1;
  const matrix: Values = Array.from({ length: size }, () => Array(size));
  for (const place of places) matrix[place][place] = 0;
  for (const { asset = 1, other = 1, value } of risks)
    matrix[placeOf(asset)][placeOf(other)] = matrix[placeOf(other)][placeOf(asset)] = value;
  return matrix;
}
