import { makeStyles } from "@fluentui/react-components";
import { LIMITS } from "../../src/api/limits";
import { DEFAULT_METHOD, type Method } from "../../src/api/method";
import { layoutOf } from "../../src/sampling/layout";
import { useAnswers } from "../shared/answers";
import { Hint, Notice } from "../shared/layout";
import { PALETTES, useAppearance } from "../theme";

const MOST_POINTS = 256;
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

/** As many inputs as it takes to get the points right, and as many points as the limit then allows. */
function sample({ settings, dimension, across, up }: Props) {
  const last = Math.max(across, up);
  const blocks = layoutOf({ ...DEFAULT_METHOD, ...settings }, dimension);
  const block = blocks.find(({ start, size }) => last <= start + size);
  // A Faure net's base depends on the size of its whole block.
  const dimensions = block?.sampler === "faure" ? block.start + block.size : last;
  const count = Math.min(MOST_POINTS, 2 ** Math.floor(Math.log2(LIMITS.cells / dimensions)));
  return { count, dimensions };
}

export function Scatter(props: Props) {
  const { settings, across, up } = props;
  const size = sample(props);
  const styles = useStyles();
  const { series, grid } = PALETTES[useAppearance()];
  const [{ result, error }] = useAnswers<"points">([{ kind: "points", ...size, settings }]);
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
        {size.count} points of one replicate on the unit square. {result?.warnings.join(" ")}
      </Hint>
    </>
  );
}
