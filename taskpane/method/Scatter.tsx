import { makeStyles } from "@fluentui/react-components";
import type { Method } from "../../src/api/method";
import { useAnswers } from "../shared/answers";
import { Hint, Notice } from "../shared/layout";
import { PALETTES, useAppearance } from "../theme";

const COUNT = 256;
const SIDE = 256;
const GRID = [0, 1, 2, 3, 4].map((k) => `M0 ${(k * SIDE) / 4}h${SIDE}M${(k * SIDE) / 4} 0v${SIDE}`);

const useStyles = makeStyles({ square: { width: "100%", maxWidth: "360px", alignSelf: "center" } });

interface Props {
  readonly settings: Partial<Method>;
  readonly dimension: number;
  /** The two inputs, counted from 1. */
  readonly across: number;
  readonly up: number;
}

export function Scatter({ settings, dimension, across, up }: Props) {
  const styles = useStyles();
  const { series, grid } = PALETTES[useAppearance()];
  const [{ result, error }] = useAnswers<"points">([
    { kind: "points", count: COUNT, dimensions: dimension, settings },
  ]);
  if (error) return <Notice intent="warning">{error}</Notice>;
  const dots = (result?.rows ?? []).map(
    (point) => `M${point[across - 1] * SIDE} ${(1 - point[up - 1]) * SIDE}h0`,
  );
  return (
    <>
      <svg
        className={styles.square}
        viewBox={`-3 -3 ${SIDE + 6} ${SIDE + 6}`}
        role="img"
        aria-label={`Scatter of input ${up} against input ${across}`}
        aria-busy={!result}
      >
        <path d={GRID.join("")} stroke={grid} />
        <path d={dots.join("")} stroke={series[0]} strokeWidth="3.5" strokeLinecap="round" />
      </svg>
      <Hint>
        {COUNT} points of one replicate on the unit square. {result?.warnings.join(" ")}
      </Hint>
    </>
  );
}
