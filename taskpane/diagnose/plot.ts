/** How a chart is described, and what uPlot needs to draw it. */
import { webLightTheme } from "@fluentui/react-components";
import type uPlot from "uplot";
import { percent } from "../shared/text";
import type { Palette } from "../theme";

export interface Line {
  readonly name: string;
  /** Which colour and dash. */
  readonly look: number;
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface Plot {
  readonly lines: readonly Line[];
  readonly xLabel: string;
  /** `error` is logarithmic; `share` runs from 0 to 100%. */
  readonly y: "error" | "share";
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
  const errors = plot.y === "error";
  return {
    width,
    height: 190,
    padding: [8, 16, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
    scales: {
      x: { time: false, distr: 3, log: 2, range: (_, min, max) => [min, Math.max(max, 2 * min)] },
      y: errors
        ? {
            distr: 3,
            range: (_, min, max) => [
              10 ** Math.floor(Math.log10(min)),
              10 ** (Math.floor(Math.log10(max)) + 1),
            ],
          }
        : { range: [0, 1.02] },
    },
    axes: [
      {
        ...axis,
        size: 20,
        label: plot.xLabel,
        labelSize: 16,
        splits: (_, __, min, max) => powers(2, min, max),
        values: (_, ticks) => ticks.map(brief),
      },
      {
        ...axis,
        size: 40,
        splits: (_, __, min, max) => (errors ? powers(10, min, max) : [0, 0.25, 0.5, 0.75, 1]),
        values: (_, ticks) =>
          ticks.map((tick) => (errors ? tick.toExponential(0).replace("+", "") : percent(tick))),
      },
    ],
    series: [
      {},
      ...plot.lines.map(({ look, points }) => ({
        stroke: palette.series[look],
        width: 2,
        dash: DASHES[look].map((length) => length * devicePixelRatio),
        spanGaps: true,
        points: { show: points.length === 1, fill: palette.series[look] },
      })),
    ],
  };
}
