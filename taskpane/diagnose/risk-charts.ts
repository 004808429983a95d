/** RISK's rows, in desk units, sorted into the charts that suit them. */
import type { Reading } from "../../functions/results/wording";
import { listOf } from "../../src/api/checks";
import { MODELS } from "../../src/models";
import type { Measured } from "../../src/models/market-numbers";
import type { Risk } from "../../src/plans/requests";
import { significant } from "../shared/text";
import type { Bar } from "./Bars";
import { totalOf, type Heat } from "./heat";
import { assetLabel, tenorLabel, timeLabel } from "./labels";

interface Titled {
  readonly title: string;
  readonly unit: string;
}

export type RiskChart = Titled & {
  /** From 0, where the chart is of one asset's curve or surface. */
  readonly asset?: number;
} & (
    | { readonly by: string; readonly bars: readonly Bar[]; readonly bounds?: boolean }
    | { readonly heat: Heat }
  );

const PER: Record<Measured, string> = {
  price: "per 1.00",
  rate: "per basis point",
  vol: "per vol point",
  correlation: "per correlation point",
  other: "per 1.00",
};

const INPUTS: Readonly<Partial<Record<string, readonly [title: string, unit: string]>>> = {
  spot: ["Delta", "per 1.00 of spot"],
  rate: ["Rate", PER.rate],
  discount: ["Discount rate", PER.rate],
  dividend: ["Dividend yield", PER.rate],
  forwards: ["Forwards", "per 1.00 of the forward"],
  cashdividends: ["Cash dividends", "per 1.00 of the amount"],
  vol: ["Vega", PER.vol],
  start: ["Today's vol", PER.vol],
  end: ["Long-run vol", PER.vol],
  tau: ["Decay time", "per year"],
  corr: ["Correlation", PER.correlation],
  fxvol: ["FX vol", PER.vol],
  fxcorr: ["FX correlation", PER.correlation],
};

const PARAMETERS: Partial<Record<string, Measured>> = Object.assign(
  {},
  ...Object.values(MODELS).map(({ measures }) => measures),
);

function titleOf(input: string): Titled {
  const [title, unit] = INPUTS[input] ?? [input, PER[PARAMETERS[input] ?? "other"]];
  return { title, unit };
}

function grouped<Key>(risks: readonly Risk[], keyOf: (risk: Risk) => Key): [Key, Risk[]][] {
  const groups = new Map<Key, Risk[]>(risks.map((risk) => [keyOf(risk), []]));
  for (const risk of risks) groups.get(keyOf(risk))?.push(risk);
  return [...groups];
}

function placesOf(risks: readonly Risk[], key: "time" | "strike" | "asset" | "other") {
  const values = [...new Set(risks.map((risk) => Number(risk[key])))].sort((a, b) => a - b);
  const places = new Map(values.map((value, place) => [value, place]));
  return { values, of: (risk: Risk) => Number(places.get(Number(risk[key]))) };
}

function surfaceHeat(risks: readonly Risk[], context: Reading): Heat {
  const [times, strikes] = [placesOf(risks, "time"), placesOf(risks, "strike")];
  return {
    rows: {
      name: "Expiry",
      labels: times.values.map((time) => tenorLabel(time, context)),
      names: times.values.map((time) => timeLabel(time, context)),
    },
    columns: {
      name: "Strike",
      labels: strikes.values.map((strike) => significant(strike, 5).replaceAll(",", "")),
    },
    cells: risks.map((risk) => ({ ...risk, row: times.of(risk), column: strikes.of(risk) })),
  };
}

/** The lower triangle, so that each pair stands once. */
function correlationHeat(risks: readonly Risk[], { names }: Reading): Heat {
  const [rows, columns] = [placesOf(risks, "other"), placesOf(risks, "asset")];
  const axis = ({ values }: typeof rows) => ({
    name: "Asset",
    labels: values.map((asset) => String(asset)),
    names: values.map((asset) => `${asset} ${names?.[asset - 1] ?? ""}`.trim()),
  });
  const cells = risks.map((risk) => ({ ...risk, row: rows.of(risk), column: columns.of(risk) }));
  return { rows: axis(rows), columns: axis(columns), cells };
}

/** A curve's pillars or a surface's quotes. */
function datedCharts(titled: Titled, risks: readonly Risk[], context: Reading): RiskChart[] {
  const bars = grouped(risks, ({ time }) => Number(time)).map(([time, own]) => ({
    label: timeLabel(time, context),
    ...totalOf(own),
  }));
  if (risks[0].strike === undefined) return [{ ...titled, by: "At", bars }];
  return [
    { ...titled, title: `${titled.title} by quote`, heat: surfaceHeat(risks, context) },
    { ...titled, title: `${titled.title} by expiry`, by: "Expiry", bars, bounds: true },
  ];
}

/** Deltas to spots of different sizes cannot be compared as they are. */
function perPercent(bars: readonly Bar[], spots: readonly number[]): RiskChart[] {
  if (new Set(spots).size < 2) return [];
  const scaled = bars.map(({ label, value, se }, k) => {
    const step = spots[k] / 100;
    return { label, value: value && value * step, se: se && se * step };
  });
  return [{ title: "Delta", unit: "per 1% of spot", by: "Asset", bars: scaled }];
}

/** A bar's label is empty where its number is the only one of its input. */
export function riskCharts(
  risks: readonly Risk[],
  spot: number | readonly number[],
  context: Reading,
): RiskChart[] {
  return grouped(risks, ({ input }) => input).flatMap(([input, own]): RiskChart[] => {
    const titled = titleOf(input);
    if (own.length > 1 && own[0].other) return [{ ...titled, heat: correlationHeat(own, context) }];
    const bars = own.flatMap(({ asset = 1, time, value, se }) =>
      time === undefined
        ? { label: own.length > 1 ? assetLabel(asset - 1, context) : "", value, se }
        : [],
    );
    const dated = own.filter(({ time }) => time !== undefined);
    return [
      ...(bars.length > 0 ? [{ ...titled, by: "Asset", bars }] : []),
      ...(input === "spot" ? perPercent(bars, listOf(spot)) : []),
      ...grouped(dated, ({ asset }) => asset && asset - 1).flatMap(([asset, each]) =>
        datedCharts(titled, each, context).map((chart) => ({ ...chart, asset })),
      ),
    ];
  });
}
