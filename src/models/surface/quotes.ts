/** A surface of implied vols, as it is given and as a list of quotes. */
import { counted, positive, volatility } from "../../api/checks";
import { QmcError, shown } from "../../api/errors";
import { either, list, numbers, tested, type Fields } from "../../api/fields";
import { LIMITS } from "../../api/limits";
import { SAME_TIME } from "../../api/time";
import * as elementary from "../../math/elementary";
import { largest, smallest } from "../../math/vectors";

/** A vol of null or 0 is no quote. */
type Vols = readonly (number | null)[];

/** Implied vols by expiry and strike. As `vol` it means local vol. */
export interface VolSurface {
  readonly kind: "surface";
  /** In years from today. */
  readonly expiries: readonly number[];
  /** Prices, and not shares of the spot. */
  readonly strikes: readonly number[];
  /** A row for each expiry and a column for each strike; or, with all three of one length, a list. */
  readonly vols: Vols | readonly Vols[];
}

const vols = list(
  tested("a number or null", (value) => value === null || Number.isFinite(value)),
  "an array of vols",
);

export const SURFACE_FIELDS: Fields<Omit<VolSurface, "kind">> = {
  expiries: numbers,
  strikes: numbers,
  vols: either(vols, list(vols, "an array of rows")),
};

export interface Quote {
  readonly expiry: number;
  readonly strike: number;
  readonly vol: number;
  /** Its place among the surface's vols, row by row. */
  readonly place: number;
}

const LATEST_EXPIRY = 100;
/** A quoted vol below this is a slip, and leaves an option no price to fit. */
const LEAST_VOL = 1e-3;
/** Strikes that all lie this many deviations to one side of the forward are in other units. */
const FAR = 4;

const isGrid = (vols: VolSurface["vols"]): vols is readonly Vols[] => Array.isArray(vols[0]);

export function isSurface(vol: unknown): vol is VolSurface {
  return (vol as VolSurface | undefined)?.kind === "surface";
}

/** What vega moves: every quote. */
export function raisedSurface(surface: VolSurface, by: number): VolSurface {
  const raised = (row: Vols) => row.map((vol) => vol && vol + by);
  const { vols } = surface;
  return { ...surface, vols: isGrid(vols) ? vols.map(raised) : raised(vols) };
}

export function nameOf({ expiry, strike }: Pick<Quote, "expiry" | "strike">): string {
  return `expiry ${shown(expiry)}, strike ${shown(strike)}`;
}

const listed = new WeakMap<VolSurface, readonly Quote[]>();

/** Checked, by expiry and then by strike. A quote that is listed twice alike counts once. The surface must not change afterwards. */
export function quotesOf(surface: VolSurface): readonly Quote[] {
  if (!listed.has(surface)) listed.set(surface, checkedQuotes(surface));
  return listed.get(surface) as readonly Quote[];
}

function checkedQuotes({ expiries, strikes, vols }: VolSurface): Quote[] {
  const grid = isGrid(vols);
  const fits = grid
    ? vols.length === expiries.length && vols.every((row) => row.length === strikes.length)
    : vols.length === expiries.length && vols.length === strikes.length;
  if (!fits) {
    const given = grid ? `${vols.length} × ${vols[0].length} vols` : counted(vols.length, "vol");
    throw new QmcError(
      `VOLSURFACE has ${expiries.length} expiries, ${counted(strikes.length, "strike")} and ${given}. Give a row of vols for each expiry and a column for each strike, or three lists of one length.`,
    );
  }
  const quotes = vols.flat().flatMap((vol, place): Quote[] => {
    if (vol === null || vol === 0) return [];
    const [row, column] = grid
      ? [Math.floor(place / strikes.length), place % strikes.length]
      : [place, place];
    const expiry = positive("A VOLSURFACE expiry", expiries[row]);
    const strike = positive("A VOLSURFACE strike", strikes[column]);
    if (expiry > LATEST_EXPIRY || expiry < SAME_TIME) {
      throw new QmcError(
        `VOLSURFACE has an expiry of ${shown(expiry)} years. Expiries are after today and within ${LATEST_EXPIRY} years: for days, write tenors such as 30D.`,
      );
    }
    const name = `VOLSURFACE's vol at ${nameOf({ expiry, strike })}`;
    if (volatility(name, vol) < LEAST_VOL)
      throw new QmcError(`${name} is ${shown(vol)}, under 0.1%. For a vol of 20% enter 0.2.`);
    return [{ expiry, strike, vol, place }];
  });
  if (!quotes.length) throw new QmcError("VOLSURFACE has no quotes: every vol is blank or 0.");
  const sorted = quotes.sort((a, b) => a.expiry - b.expiry || a.strike - b.strike);
  return withinLimits(sorted.filter((quote, k) => !k || isDistinct(sorted[k - 1], quote)));
}

function isDistinct(a: Quote, b: Quote): boolean {
  if (a.expiry !== b.expiry || a.strike !== b.strike) return true;
  if (a.vol === b.vol) return false;
  throw new QmcError(
    `VOLSURFACE has two vols at ${nameOf(a)}: ${shown(a.vol)} and ${shown(b.vol)}. Keep one, or their mean.`,
  );
}

function withinLimits(quotes: Quote[]): Quote[] {
  const expiries = byExpiry(quotes).length;
  if (quotes.length <= LIMITS.quotes && expiries <= LIMITS.expiries) return quotes;
  throw new QmcError(
    `VOLSURFACE has ${counted(quotes.length, "quote")} at ${expiries} expiries. The limit is ${shown(LIMITS.quotes)} quotes and ${LIMITS.expiries} expiries.`,
  );
}

/** The quotes of each expiry in turn. */
export function byExpiry<Each extends Pick<Quote, "expiry">>(quotes: readonly Each[]): Each[][] {
  const groups: Each[][] = [];
  for (const quote of quotes) {
    const group = groups.at(-1);
    if (group && quote.expiry - group[0].expiry <= SAME_TIME) group.push(quote);
    else groups.push([quote]);
  }
  return groups;
}

/** Refuses strikes that cannot be prices of this asset. */
export function checkStrikes(
  quotes: readonly Quote[],
  spot: number,
  forwardAt: (time: number) => number,
): void {
  const distances = quotes.map(
    ({ expiry, strike, vol }) =>
      elementary.log(strike / forwardAt(expiry)) / (vol * Math.sqrt(expiry)),
  );
  const strikes = quotes.map(({ strike }) => strike);
  const [lowest, highest] = [smallest(strikes), largest(strikes)];
  const isOutside = spot > 2 * highest || 2 * spot < lowest;
  if (!isOutside && smallest(distances) < FAR && largest(distances) > -FAR) return;
  const straddles = (level: number) => lowest < 1.5 * level && highest > level / 1.5;
  const [, mend = "Check the spot and the strikes' units."] =
    (
      [
        [1, "They look like shares of the spot: multiply them by it."],
        [100, "They look like percents of the spot: multiply them by spot / 100."],
      ] as const
    ).find(([level]) => straddles(level)) ?? [];
  const { expiry } = quotes[0];
  const from = isOutside
    ? `the spot, ${shown(spot)}`
    : `the forward, ${shown(forwardAt(expiry))} at ${counted(expiry, "year")}, by ${FAR} deviations or more`;
  const cause =
    spot < lowest || spot > highest
      ? `Strikes are prices. ${mend}`
      : "Check rate, dividend, the vols, and that forwards holds prices and not points.";
  throw new QmcError(
    `VOLSURFACE's strikes run from ${shown(lowest)} to ${shown(highest)}, far from ${from}. ${cause}`,
  );
}

/** The surface's own shape, with `values[k]` in place of the vol of quote k, and null elsewhere. */
export function shapedAs(
  { expiries, strikes, vols }: VolSurface,
  quotes: readonly Quote[],
  values: ArrayLike<number | null>,
): VolSurface["vols"] {
  const places = new Map(quotes.map(({ expiry, strike }, k) => [`${expiry} ${strike}`, k]));
  const at = (vol: number | null, row: number, column: number) =>
    vol ? values[places.get(`${expiries[row]} ${strikes[column]}`) as number] : null;
  return isGrid(vols)
    ? vols.map((row, k) => row.map((vol, column) => at(vol, k, column)))
    : vols.map((vol, k) => at(vol, k, k));
}
