import { makeStyles, tokens } from "@fluentui/react-components";
import { useState } from "react";
import { largest, smallest } from "../../src/math/vectors";
import { Figures, SmallLink } from "../shared/figures";
import { count, errorText, estimated, significant } from "../shared/text";
import { PALETTES, useAppearance } from "../theme";

const FIRST_ROWS = 16;
const MORE_ROWS = 250;

const useStyles = makeStyles({
  table: {
    "& caption": { color: tokens.colorNeutralForeground1 },
    "& tbody th": { width: "76px", lineHeight: tokens.lineHeightBase200 },
    "& tr > :nth-child(n + 3)": { paddingLeft: "8px", width: "48px" },
    "& td:last-child": { color: tokens.colorNeutralForeground3 },
    "& svg": { display: "block", overflow: "visible" },
  },
});

export interface Bar {
  readonly label: string;
  /** Null where there is no figure to give. */
  readonly value: number | null;
  readonly se: number | null;
}

interface Props {
  readonly title: string;
  /** Follows the title, as in `per vol point`. */
  readonly unit: string;
  /** The heading of the labels. */
  readonly by: string;
  readonly bars: readonly Bar[];
  /** The errors are upper bounds, and are not drawn. */
  readonly bounds?: boolean;
}

/** A table of estimates, which is its own text equivalent. Beside each is a bar, ± two errors. */
export function Bars({ title, unit, by, bars, bounds }: Props) {
  const styles = useStyles();
  const palette = PALETTES[useAppearance()];
  const [rows, setRows] = useState(FIRST_ROWS);
  const drawn = (se: number | null) => (bounds ? 0 : (se ?? 0));
  const reach = (sign: number) => bars.map(({ value, se }) => (value ?? 0) + sign * 2 * drawn(se));
  const [low, high] = [Math.min(smallest(reach(-1)), 0), Math.max(largest(reach(1)), 0)];
  const along = (length: number) => `${(100 * length) / (high - low || 1)}%`;
  const at = (value: number) => along(value - low);
  const left = bars.length - rows;
  const more =
    left > MORE_ROWS ? `Show ${MORE_ROWS} more of ${count(left)}` : `Show ${count(left)} more`;

  const draw = (value: number, se: number) => (
    <svg width="100%" height="16" aria-hidden>
      <rect
        x={at(Math.min(value, 0))}
        width={along(Math.abs(value))}
        y="3"
        height="10"
        fill={palette.series[value < 0 ? 1 : 0]}
      />
      <g stroke={palette.text}>
        <line x1={at(0)} x2={at(0)} y1="-2" y2="18" />
        <line x1={at(value - 2 * se)} x2={at(value + 2 * se)} y1="8" y2="8" />
      </g>
    </svg>
  );

  return (
    <div>
      <Figures
        className={styles.table}
        caption={
          <>
            <b>{title}</b>, {unit}
          </>
        }
      >
        <thead>
          <tr>
            <th scope="col">{by}</th>
            <td aria-hidden />
            <th scope="col">Value</th>
            <th scope="col">{bounds ? "Error\u00a0≤" : "Std.\u00a0error"}</th>
          </tr>
        </thead>
        <tbody>
          {bars.slice(0, rows).map(({ label, value, se }, row) => (
            <tr key={row}>
              <th scope="row">{label}</th>
              {/* A bar by itself has nothing to be compared with. */}
              <td aria-hidden>{bars.length > 1 && draw(value ?? 0, drawn(se))}</td>
              <td>
                {value === null ? "–" : bounds ? significant(value, 3) : estimated(value, se)}
              </td>
              <td>{se === null ? "–" : errorText(se)}</td>
            </tr>
          ))}
        </tbody>
      </Figures>
      {bars.length > FIRST_ROWS && (
        <SmallLink
          text={left > 0 ? more : "Show fewer"}
          of={title}
          onClick={() => setRows(left > 0 ? rows + MORE_ROWS : FIRST_ROWS)}
        />
      )}
    </div>
  );
}
