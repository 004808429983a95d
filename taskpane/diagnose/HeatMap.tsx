import { makeStyles, tokens } from "@fluentui/react-components";
import { useMemo, useState, type KeyboardEvent } from "react";
import { Figures } from "../shared/figures";
import { indexAfter } from "../shared/keys";
import { Hint } from "../shared/layout";
import { count, errorText, significant, withError } from "../shared/text";
import { PALETTES, useAppearance } from "../theme";
import { fitted, scaleFor, totalOf, type Heat, type Total } from "./heat";

/** Text stays legible on a shade up to this opacity. */
const DEEPEST = 0.5;
/** So many columns have room for a date or an asset's name. */
const MOST_NAMED = 3;
const SMALL = { fontSize: "11px", lineHeight: "13px" };

const useStyles = makeStyles({
  map: {
    tableLayout: "fixed",
    marginBottom: "4px",
    "& caption": { color: tokens.colorNeutralForeground1 },
    "& tr > th": { ...SMALL, padding: "2px 0" },
    "& thead tr > th:first-child": { width: "64px" },
    "& thead tr > th:not(:first-child)": { textAlign: "center", overflowWrap: "anywhere" },
    "& tr > td": {
      ...SMALL,
      position: "relative",
      height: "24px",
      padding: 0,
      textAlign: "center",
      border: `1px solid ${tokens.colorNeutralStroke2}`,
      outlineOffset: "-2px",
    },
    "& td[aria-selected=true]": { outline: `1px solid ${tokens.colorNeutralForeground1}` },
    "& td:focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}` },
  },
  bar: { position: "absolute", left: 0, bottom: "2px", borderBottom: "3px solid" },
  readout: { minHeight: "32px", fontSize: tokens.fontSizeBase200, lineHeight: "16px" },
});

function textOf({ value, se, count: parts }: Total): string {
  if (value === null) return parts > 0 ? "cannot move by itself" : "nothing here";
  if (parts === 1 || !se) return withError({ value, se });
  return `${significant(value, 3)} ± at most ${errorText(se)}`;
}

/** A table of figures, shaded by size. Pointer or arrow keys choose the one whose error is read out. */
export function HeatMap({ title, unit, heat }: { title: string; unit: string; heat: Heat }) {
  const styles = useStyles();
  const appearance = useAppearance();
  const { rows, columns, totals, peak } = useMemo(() => fitted(heat), [heat]);
  const [picked, setPicked] = useState<readonly [number, number]>();
  const width = columns.labels.length;
  const top = Math.max(
    totals.flat().findIndex(({ value }) => Math.abs(value ?? NaN) === peak),
    0,
  );
  const [row, column] =
    picked && totals[picked[0]]?.[picked[1]] ? picked : [Math.floor(top / width), top % width];
  const scale = scaleFor(peak);

  function onKeyDown(event: KeyboardEvent<HTMLTableElement>) {
    const down = indexAfter(event, row, totals.length, "down");
    const across = indexAfter(event, column, width);
    if (down === undefined && across === undefined) return;
    const place = [down ?? row, across ?? column] as const;
    setPicked(place);
    event.currentTarget.tBodies[0].rows[place[0]].cells[1 + place[1]].focus();
  }

  function cell({ value, se, count: parts }: Total, i: number, j: number) {
    const isPicked = i === row && j === column;
    const noise = parts > 1 ? 0 : 2 * (se ?? 0);
    const share = value && Math.abs(value) > noise ? Math.abs(value) / peak : 0;
    const opacity = Math.round(255 * DEEPEST * share).toString(16);
    const colour = PALETTES[appearance].series[Number(value) < 0 ? 1 : 0];
    const figure = (Number(value) / scale.unit).toFixed(scale.decimals);
    return (
      <td
        key={j}
        tabIndex={isPicked ? 0 : -1}
        aria-selected={isPicked}
        style={appearance === "contrast" ? {} : { background: colour + opacity.padStart(2, "0") }}
        onFocus={() => setPicked([i, j])}
        onPointerMove={() => isPicked || setPicked([i, j])}
      >
        {value === null ? parts > 0 && "–" : Number(figure) ? figure : "0"}
        {/* High contrast allows no shades. */}
        {appearance === "contrast" && (
          <span className={styles.bar} style={{ width: `${100 * share}%` }} />
        )}
      </td>
    );
  }

  const chosen = totals[row][column];
  return (
    <div>
      <Figures
        role="grid"
        className={styles.map}
        onKeyDown={onKeyDown}
        caption={
          <>
            <b>{title}</b>, {unit}
            {scale.unit !== 1 && `, in units of ${significant(scale.unit, 1)}`}
          </>
        }
      >
        <thead>
          <tr>
            <th scope="col">{[...new Set([rows.name, columns.name])].join(" \\ ")}</th>
            {(width > MOST_NAMED ? columns.labels : columns.names).map((label, j) => (
              <th key={j} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {totals.map((line, i) => (
            <tr key={i}>
              <th scope="row">{rows.names[i]}</th>
              {line.map((total, j) => cell(total, i, j))}
            </tr>
          ))}
        </tbody>
      </Figures>
      <div className={styles.readout} role="status">
        {rows.name} {rows.names[row]}, {columns.name.toLowerCase()} {columns.names[column]}:{" "}
        <b>{textOf(chosen)}</b>
        {chosen.count > 1 && `, the sum of ${count(chosen.count)}`}
      </div>
      <Hint>
        All {count(heat.cells.length)} together: {textOf(totalOf(heat.cells))}.
        {rows.size * columns.size > 1 && " Neighbours are added up to fit. QMC.RISK lists each."}
      </Hint>
    </div>
  );
}
