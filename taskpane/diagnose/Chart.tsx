import { makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useRef, useState, type KeyboardEvent } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { indexAfter } from "../shared/keys";
import { Figures, Unfold } from "../shared/figures";
import { significant } from "../shared/text";
import { PALETTES, useAppearance } from "../theme";
import { DASHES, plotOptions, type Plot } from "./plot";

const useStyles = makeStyles({
  plot: { minHeight: "190px", ".u-cursor-x": { borderRightColor: tokens.colorNeutralStroke1 } },
  key: { marginRight: "6px", verticalAlign: "middle" },
});

interface Props {
  readonly plot: Plot;
  readonly label: string;
  /** The place on the x axis that the legend reads out at first. */
  readonly start: number;
  caption(x: number): string;
  value(y: number): string;
}

/** The legend reads out a place chosen by pointer or arrow keys, and a table gives every point. */
export function Chart({ plot, label, start, caption, value }: Props) {
  const styles = useStyles();
  const palette = PALETTES[useAppearance()];
  const frame = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(null);
  const [picked, setPicked] = useState<number | null>(null);

  const xs = [...new Set(plot.lines.flatMap((line) => line.points.map(([x]) => x)))];
  xs.sort((a, b) => a - b);
  const columns = plot.lines.map(({ points }) => {
    const byX = new Map(points);
    return xs.map((x) => byX.get(x) ?? null);
  });
  const index = Math.min(picked ?? Math.max(xs.indexOf(start), 0), xs.length - 1);

  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const options = plotOptions(plot, palette, element.clientWidth);
    options.hooks = { setCursor: [({ cursor }) => setPicked((old) => cursor.idx ?? old)] };
    const drawn = (chart.current = new uPlot(options, [xs, ...columns], element));
    const resizing = new ResizeObserver(() => {
      const width = element.clientWidth;
      if (width !== drawn.width) drawn.setSize({ width, height: drawn.height });
    });
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      drawn.destroy();
    };
  }, [JSON.stringify(plot), palette]);

  const shown = (y: number | null) => (y === null ? "–" : value(y));

  function onKeyDown(event: KeyboardEvent) {
    const next = indexAfter(event, index, xs.length);
    if (next === undefined) return;
    chart.current?.setCursor({ left: chart.current.valToPos(xs[next], "x"), top: 0 });
    setPicked(next);
  }

  return (
    <div>
      <div
        ref={frame}
        className={styles.plot}
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-valuemin={xs[0]}
        aria-valuemax={xs.at(-1)}
        aria-valuenow={xs[index]}
        aria-valuetext={caption(xs[index])}
        onKeyDown={onKeyDown}
      />
      <Figures caption={caption(xs[index])} aria-live="polite">
        <tbody>
          {plot.lines.map(({ name, look, marks }, line) => (
            <tr key={name}>
              <th scope="row">
                <svg className={styles.key} width="28" height="8" aria-hidden>
                  {marks ? (
                    <circle cx="14" cy="4" r="3.5" fill={palette.series[look]} />
                  ) : (
                    <path
                      d="M0 4h28"
                      stroke={palette.series[look]}
                      strokeWidth="2"
                      strokeDasharray={DASHES[look].join(" ")}
                    />
                  )}
                </svg>
                {name}
              </th>
              <td>{shown(columns[line][index])}</td>
            </tr>
          ))}
        </tbody>
      </Figures>
      <Unfold what="the table" of={label}>
        <Figures caption={label}>
          <thead>
            <tr>
              {[plot.xLabel, ...plot.lines.map(({ name }) => name)].map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {xs.map((x, row) => (
              <tr key={x}>
                <th scope="row">{significant(x, 8)}</th>
                {columns.map((column, line) => (
                  <td key={line}>{shown(column[row])}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </Figures>
      </Unfold>
    </div>
  );
}
