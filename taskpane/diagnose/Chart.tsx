import { makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useRef, useState, type KeyboardEvent } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { indexAfter } from "../shared/keys";
import { PALETTES, useAppearance } from "../theme";
import { DASHES, plotOptions, type Plot } from "./plot";

const useStyles = makeStyles({
  plot: { minHeight: "190px", ".u-cursor-x": { borderRightColor: tokens.colorNeutralStroke1 } },
  legend: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& caption": { textAlign: "left", color: tokens.colorNeutralForeground3 },
    "& th": { textAlign: "left", fontWeight: tokens.fontWeightRegular },
    "& td": { textAlign: "right" },
    "& svg": { marginRight: "6px", verticalAlign: "middle" },
  },
});

interface Props {
  readonly plot: Plot;
  readonly label: string;
  /** The place on the x axis that the legend reads out at first. */
  readonly start: number;
  caption(x: number): string;
  value(y: number): string;
}

/** Lines on a logarithmic x axis. The legend reads out a place chosen by pointer or arrow keys. */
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
        onKeyDown={onKeyDown}
      />
      <table className={styles.legend} aria-live="polite">
        <caption>{caption(xs[index])}</caption>
        <tbody>
          {plot.lines.map(({ name, look }, line) => {
            const y = columns[line][index];
            return (
              <tr key={name}>
                <th scope="row">
                  <svg width="28" height="4" aria-hidden>
                    <path
                      d="M0 2h28"
                      stroke={palette.series[look]}
                      strokeWidth="2"
                      strokeDasharray={DASHES[look].join(" ")}
                    />
                  </svg>
                  {name}
                </th>
                <td>{y === null ? "–" : value(y)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
