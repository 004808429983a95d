/** Tables that several example sheets have. */
import { ERROR, INPUT, NOTE, type Block, type Style } from "./sheet";
import { down, format, header, indented, offset, put, span, remarks } from "./sheet";

export const VOL: Style = { numberFormat: "0.0%" };

export const HESTON_MEANINGS = [
  "today's variance",
  "mean reversion a year",
  "long-run variance",
  "vol of variance",
  "correlation with the price",
];

/** A header, and under it GREEKS of these arguments in desk units. `price` and `spot` name their units. */
export function greeks(
  corner: string,
  trade: string,
  { price, spot, of }: { price: string; spot: string; of?: string },
): Block[] {
  const units = [
    price,
    `${price} per ${spot} of spot`,
    `delta's change per ${spot}`,
    ...["vol point", "basis point", "day"].map((unit) => `${price} per ${unit}`),
  ];
  const column = (index: number) => span(offset(corner, 1, index), units.length);
  return [
    ...header(corner, [of ? `Greeks of ${of}` : "Greeks", "Value", "Std. error", indented("Unit")]),
    format(offset(corner, 0, 3), { align: "Left" }),
    put(offset(corner, 1), [[`=QMC.GREEKS(${trade},"units=desk")`]]),
    format(column(1), { numberFormat: "0.000000" }),
    format(column(2), ERROR),
    remarks(offset(corner, 1, 3), units),
    format(span(offset(corner, 1 + units.length), 2, 2), NOTE),
  ];
}

export interface Quotes {
  /** Tenors, or years. */
  readonly expiries: readonly (string | number)[];
  readonly strikes: readonly number[];
  /** In vol points, with a row for each expiry. */
  readonly vols: readonly (readonly number[])[];
}

/** Implied vols under their strikes and beside their expiries, and the call that reads them. */
export function surface(corner: string, heading: string, quotes: Quotes, style: Style = VOL) {
  const { expiries, strikes, vols } = quotes;
  const [side, top, inside] = [offset(corner, 1), offset(corner, 0, 1), offset(corner, 1, 1)];
  const decimals = vols.map((row) => row.map((points) => Number(`${points}e-2`)));
  const ranges = [
    span(side, expiries.length),
    span(top, 1, strikes.length),
    span(inside, expiries.length, strikes.length),
  ];
  return {
    blocks: [
      ...header(corner, [heading, ...strikes]),
      format(ranges[1], INPUT),
      down(side, expiries, { ...INPUT, align: "Left" }),
      put(inside, decimals, { ...INPUT, ...style }),
    ],
    call: `QMC.VOLSURFACE(${ranges.join()})`,
  };
}

/** A header over a grid that has the shape of the quotes at `source`, and follows their labels. */
export function gridLike(source: string, corner: string, heading: string, quotes: Quotes): Block[] {
  const strikes = quotes.strikes.map((_, k) => `=${offset(source, 0, 1 + k)}`);
  const expiries = quotes.expiries.map((_, k) => `=${offset(source, 1 + k)}`);
  return [...header(corner, [heading, ...strikes]), down(offset(corner, 1), expiries)];
}

type Term = readonly [meaning: string, name: string, value: number, style?: Style];

/** A script's `let` names, each between its meaning and its value. */
export function terms(corner: string, entries: readonly Term[]): Block[] {
  return [
    ...header(corner, ["Term", "Name", "Value"], 2),
    ...entries.flatMap(([meaning, name, value, style], row) => [
      put(offset(corner, 1 + row), [[meaning, name]]),
      put(offset(corner, 1 + row, 2), [[value]], { ...INPUT, ...style }),
    ]),
  ];
}

/** A Phoenix note with memory, on a notional of 100 and equally spaced fixings. */
const PHOENIX = [
  "worst = MIN(S / initial)",
  "owed = owed + 100 * coupon * maturity / n",
  "IF worst >= barrier THEN PAY owed; owed = 0",
  "IF worst >= trigger THEN PAY 100; STOP",
  "IF last THEN PAY 100 * IF(worst < knockin, worst, 1)",
];

/** The note's script, across three columns and with two spare lines. */
export function phoenixScript(corner: string): Block[] {
  return [
    ...header(corner, ["Script, run at each fixing", "", ""]),
    down(offset(corner, 1), PHOENIX),
    format(span(offset(corner, 1), PHOENIX.length + 2, 3), { ...INPUT, align: "Left" }),
  ];
}

export function phoenixTerms(coupon: number): Term[] {
  const level = { numberFormat: "0%" };
  return [
    ["Coupon (a year)", "coupon", coupon, { numberFormat: "0.00%" }],
    ["Coupon barrier (of initial)", "barrier", 0.7, level],
    ["Autocall level (of initial)", "trigger", 1, level],
    ["Final knock-in (of initial)", "knockin", 0.6, level],
  ];
}
