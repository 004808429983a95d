/** How a chart is described, and what uPlot needs to draw it. */
import { webLightTheme } from "@fluentui/react-components";
import type uPlot from "uplot";
import { percent, significant } from "../shared/text";
import type { Palette } from "../theme";

export interface Line {
  readonly name: string;
  /** Which colour and dash. */
  readonly look: number;
  readonly points: readonly (readonly [x: number, y: number])[];
  /** Draws a mark at each point, and no line between them. */
  readonly marks?: boolean;
}

export interface Plot {
  readonly lines: readonly Line[];
  readonly xLabel: string;
  /** By default `count`. */
  readonly x?: keyof typeof X_AXES;
  readonly y: keyof typeof Y_AXES;
}

export const DASHES = [[], [6, 3], [2, 2], [8, 3, 2, 3], [1, 4]];

const FONT = `11px ${webLightTheme.fontFamilyBase}`;
const MOST_TICKS = 6;

/** Whole powers of the base within a range, thinned to fit. */
function powers(base: number, min: number, max: number): number[] {
  const exponent = (value: number) => Math.log(value) / Math.log(base);
  const first = Math.ceil(exponent(min) - 1e-9);
  const last = Math.floor(exponent(max) + 1e-9);
  const step = Math.ceil((last - first + 1) / MOST_TICKS);
  const ticks = [];
  for (let power = last; power >= first; power -= step) ticks.unshift(base ** power);
  return ticks;
}

function brief(count: number): string {
  if (count >= 2 ** 20) return `${count / 2 ** 20}M`;
  return count >= 2 ** 14 ? `${count / 2 ** 10}K` : String(count);
}

interface Kind {
  readonly scale: uPlot.Scale;
  /** Without it, uPlot chooses round numbers. */
  splits?(min: number, max: number): number[];
  tick(value: number): string;
}

const LINEAR: Kind = { scale: {}, tick: (value) => significant(value, 6) };

const X_AXES = {
  /** Logarithmic, in powers of two. */
  count: {
    scale: { distr: 3, log: 2, range: (_, min, max) => [min, Math.max(max, 2 * min)] },
    splits: (min, max) => powers(2, min, max),
    tick: brief,
  },
  linear: {
    ...LINEAR,
    scale: {
      range(_, min, max) {
        const margin = 0.03 * (max - min || Math.abs(max) || 1);
        return [min - margin, max + margin];
      },
    },
  },
} satisfies Record<string, Kind>;

const Y_AXES = {
  /** Logarithmic, in powers of ten. */
  error: {
    scale: {
      distr: 3,
      range: (_, min, max) => [
        10 ** Math.floor(Math.log10(min)),
        10 ** (Math.floor(Math.log10(max)) + 1),
      ],
    },
    splits: (min, max) => powers(10, min, max),
    tick: (value) => value.toExponential(0).replace("+", ""),
  },
  /** From 0 to 100%. */
  share: { scale: { range: [0, 1.02] }, splits: () => [0, 0.25, 0.5, 0.75, 1], tick: percent },
  /** At least a point high, so that a flat line is not magnified into noise. */
  percent: {
    scale: {
      range(_, min, max) {
        const margin = Math.max(0.1 * (max - min), 0.005);
        return [min - margin, max + margin];
      },
    },
    tick: (value) => `${significant(100 * value, 6)}%`,
  },
  linear: LINEAR,
} satisfies Record<string, Kind>;

function ticksOf({ splits, tick }: Kind): uPlot.Axis {
  return {
    ...(splits && { splits: (_, __, min, max) => splits(min, max) }),
    values: (_, ticks) => ticks.map((value) => tick(value)),
  };
}

/** In pixels, for the longest label. */
function widthOf(labels: readonly string[] | null): number {
  return Math.max(40, ...(labels ?? []).map(({ length }) => 7 * length + 6));
}

export function plotOptions(plot: Plot, palette: Palette, width: number): uPlot.Options {
  const axis: uPlot.Axis = {
    stroke: palette.text,
    font: FONT,
    labelFont: FONT,
    grid: { stroke: palette.grid, width: 1 },
    ticks: { show: false },
    gap: 4,
    filter: (_, ticks) => ticks,
  };
  const [x, y] = [X_AXES[plot.x ?? "count"], Y_AXES[plot.y]];
  return {
    width,
    height: 190,
    padding: [8, 16, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
    scales: { x: { time: false, ...x.scale }, y: { ...y.scale } },
    axes: [
      { ...axis, ...ticksOf(x), size: 20, space: 40, label: plot.xLabel, labelSize: 16 },
      { ...axis, ...ticksOf(y), size: (_, labels) => widthOf(labels), space: 24 },
    ],
    series: [
      {},
      ...plot.lines.map(({ look, points, marks }) => ({
        stroke: palette.series[look],
        width: 2,
        dash: DASHES[look].map((length) => length * devicePixelRatio),
        spanGaps: true,
        ...(marks && { paths: () => null }),
        points: {
          show: marks || points.length === 1,
          size: points.length > 30 ? 4 : 7,
          fill: palette.series[look],
        },
      })),
    ],
  };
}
