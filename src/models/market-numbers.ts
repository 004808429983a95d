/** Each number that a market gives, and where it stands in the market. */
import { listOf } from "../api/checks";
import type { PerAsset } from "../api/fields";
import { SAME_TIME } from "../api/time";
import { MODELS } from ".";
import { isOwn, type BucketedMarket, type Market, type Underlying } from "./market";
import { quotesOf, type VolSurface } from "./surface/quotes";
import { DECAY_PARAMETERS, type AssetVol } from "./vols";

/** The keys that lead from a market to one of its numbers. */
export type Place = readonly (string | number)[];

/** What a sensitivity is to. What does not apply is absent. */
export interface Bucket {
  /** The market's field, or the name of a model's parameter. */
  readonly input: string;
  /** From 1. It is absent where one number serves several assets. */
  readonly asset?: number;
  /** The second asset of a correlation. */
  readonly other?: number;
  /** Of a pillar, an ex-date or a quote's expiry, in years. */
  readonly time?: number;
  readonly strike?: number;
}

/** What a number measures, which sets how far it is moved and its desk unit. */
export type Measured = "price" | "rate" | "vol" | "correlation" | "other";

export interface MarketNumber extends Bucket {
  readonly measures: Measured;
  /** It stands in two places where it is mirrored or listed twice. */
  readonly places: readonly Place[];
  /** For a surface's quote: its place among those of `quotesOf`. */
  readonly quote?: number;
}

export function numberAt(market: Market, place: Place): number {
  return place.reduce(
    (data, key) => (data as Record<string, unknown>)[key],
    market as unknown,
  ) as number;
}

/** The market with the numbers in these places raised. It shares all that is not on the way to them. */
export function raisedAt<Data>(market: Data, places: readonly Place[], by: number): Data {
  const raised = (data: unknown, [key, ...rest]: Place): unknown => {
    if (key === undefined) return (data as number) + by;
    if (Array.isArray(data)) return data.with(Number(key), raised(data[Number(key)], rest));
    return { ...(data as object), [key]: raised((data as Record<string, unknown>)[key], rest) };
  };
  return places.reduce(raised, market as unknown) as Data;
}

/** The same market, ready for any one number to move. A forward for today is the spot, and no number of its own. */
export function bucketed<Given extends Market>(market: Given): Given & BucketedMarket {
  const { forwards } = market;
  const isLater = (_: unknown, k: number) => !(Math.abs(forwards?.times[k] ?? 1) <= SAME_TIME);
  const later = forwards?.times.some(isLater) && {
    times: forwards.times.filter(isLater),
    prices: (forwards.prices as readonly number[]).filter(isLater),
  };
  return { ...market, ...(later && { forwards: later }), bucketed: true };
}

/** One asset's share of a market. */
export function marketOfAsset(market: BucketedMarket, asset: number): BucketedMarket {
  const own = <T>(value: T | readonly T[]) => listOf(value)[asset] ?? listOf(value)[0];
  const column = (rows: readonly PerAsset[]) => rows.map((row) => own(row));
  const { spot, rate, dividend, forwards, cashdividends, discount, fxvol, fxcorr } = market;
  const vol = own(market.vol as AssetVol);
  return {
    spot: own(spot),
    vol:
      typeof vol === "object" && vol.kind === "decay"
        ? { ...vol, start: own(vol.start), end: own(vol.end), tau: own(vol.tau) }
        : vol,
    rate,
    discount,
    dividend: own(dividend),
    fxvol: own(fxvol),
    fxcorr: own(fxcorr),
    forwards: forwards && { ...forwards, prices: column(forwards.prices) },
    cashdividends: cashdividends && { ...cashdividends, amounts: column(cashdividends.amounts) },
    bucketed: market.bucketed,
  };
}

/** In the order in which RISK lists them. `underlying` is the market's own. */
export function numbersOf(market: Market, { spots, dynamics }: Underlying): MarketNumber[] {
  const assets = spots.length;
  /** Each entry of a list, or the one value that serves every asset. */
  const byAsset = <T>(value: T | readonly T[] | undefined, place: Place, whose?: number) =>
    (value === undefined ? [] : listOf(value)).map((entry, k, { length }) => ({
      entry,
      asset: whose ?? (length === assets ? k + 1 : undefined),
      place: Array.isArray(value) ? [...place, k] : place,
    }));
  const plain = (input: "spot" | "dividend" | "fxvol" | "fxcorr", measures: Measured) =>
    byAsset(market[input], [input]).map(({ asset, place }) => ({
      input,
      asset,
      measures,
      places: [place],
    }));
  const curve = (input: "rate" | "discount"): MarketNumber[] => {
    const given = market[input];
    const measures = "rate";
    if (typeof given !== "object")
      return given === undefined ? [] : [{ input, measures, places: [[input]] }];
    return given.times.map((time, k) => ({ input, time, measures, places: [[input, "rates", k]] }));
  };
  const dated = (input: string, key: string, times: readonly number[], rows: readonly unknown[]) =>
    times
      .flatMap((time, k) =>
        byAsset(rows[k], [input, key, k]).map(({ asset, place }): MarketNumber => ({
          input,
          asset,
          time,
          measures: "price",
          places: [place],
        })),
      )
      .sort((a, b) => Number(a.asset) - Number(b.asset));

  const vols = byAsset(market.vol as AssetVol | VolSurface, ["vol"]).flatMap(
    ({ entry: vol, asset, place }): MarketNumber[] => {
      const own = { input: "vol", asset, measures: "vol" } as const;
      if (isOwn(dynamics)) return parametersOf(dynamics, place);
      if (typeof vol === "number") return [{ ...own, places: [place] }];
      if (vol.kind === "surface")
        return quoteNumbers(vol, place).map((each) => ({ ...own, ...each }));
      if (vol.kind === "curve")
        return vol.times.map((time, k) => ({ ...own, time, places: [[...place, "vols", k]] }));
      return DECAY_PARAMETERS.flatMap((input) =>
        byAsset(vol[input], [...place, input], asset).map((each) => ({
          input,
          asset: each.asset,
          measures: input === "tau" ? "other" : "vol",
          places: [each.place],
        })),
      );
    },
  );
  const { forwards, cashdividends: cash } = market;
  return [
    ...plain("spot", "price"),
    ...curve("rate"),
    ...curve("discount"),
    ...plain("dividend", "rate"),
    ...(forwards ? dated("forwards", "prices", forwards.times, forwards.prices) : []),
    ...(cash ? dated("cashdividends", "amounts", cash.times, cash.amounts) : []),
    ...vols,
    ...correlations(market, assets),
    ...plain("fxvol", "vol"),
    ...plain("fxcorr", "correlation"),
  ];
}

/** One surface that serves several assets has a fit for each, and so stands in the market once for each. */
export function withSharedQuotes(numbers: readonly MarketNumber[], assets: number): MarketNumber[] {
  return numbers.flatMap((number) => {
    if (number.quote === undefined || assets === 1) return number;
    if (number.asset !== 1) return [];
    const places = number.places.flatMap((place) =>
      Array.from({ length: assets }, (_, asset) => place.with(1, asset)),
    );
    return { ...number, asset: undefined, places };
  });
}

function parametersOf(model: { kind: keyof typeof MODELS }, place: Place): MarketNumber[] {
  const { fields, measures = {} } = MODELS[model.kind];
  return Object.keys(fields)
    .filter((input) => (model as Record<string, unknown>)[input] !== undefined)
    .map((input) => ({
      input,
      asset: 1,
      measures: (measures as Record<string, Measured>)[input] ?? "other",
      places: [[...place, input]],
    }));
}

function quoteNumbers(surface: VolSurface, place: Place) {
  const { expiries, strikes, vols } = surface;
  const places = new Map<string, Place[]>();
  const add = (vol: number | null, row: number, column: number, keys: Place) => {
    const key = `${expiries[row]} ${strikes[column]}`;
    if (vol) places.set(key, [...(places.get(key) ?? []), [...place, "vols", ...keys]]);
  };
  vols.forEach((row, k) => {
    if (Array.isArray(row)) row.forEach((vol, column) => add(vol, k, column, [k, column]));
    else add(row as number | null, k, k, [k]);
  });
  return quotesOf(surface).map(({ expiry: time, strike }, quote) => ({
    time,
    strike,
    quote,
    places: places.get(`${time} ${strike}`) as Place[],
  }));
}

function correlations({ corr }: Market, assets: number): MarketNumber[] {
  const own = { input: "corr", measures: "correlation" } as const;
  if (corr === undefined || assets === 1) return [];
  if (typeof corr === "number")
    return [{ ...own, ...(assets === 2 && { asset: 1, other: 2 }), places: [["corr"]] }];
  return corr.flatMap((_, a) =>
    corr.slice(a + 1).map((_, k) => {
      const b = a + 1 + k;
      const places = [
        ["corr", a, b],
        ["corr", b, a],
      ];
      return { ...own, asset: a + 1, other: b + 1, places };
    }),
  );
}

/** Such as `vol of asset 2 at 0.5 years, strike 90`. */
export function nameOfNumber({ input, asset, other, time, strike }: Bucket): string {
  const whose = other ? ` of assets ${asset} and ${other}` : asset ? ` of asset ${asset}` : "";
  const when = time === undefined ? "" : ` at ${Number(time.toPrecision(6))} years`;
  return input + whose + when + (strike === undefined ? "" : `, strike ${strike}`);
}
