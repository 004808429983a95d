import { makeStyles, tokens } from "@fluentui/react-components";
import type { Method } from "../../src/api/method";
import { Hint, Notice } from "../shared/layout";
import { messageOf } from "../shared/text";
import { PALETTES, useAppearance } from "../theme";
import { describeRun, runsOf, type Run } from "./runs";

const WIDTH = 280;
const HEIGHT = 24;
/** Blocks narrower than this are drawn several to a stripe. */
const NARROWEST = 4;

const useStyles = makeStyles({
  figure: { margin: 0, display: "grid", gap: "4px" },
  bar: { width: "100%", height: `${HEIGHT}px`, borderRadius: tokens.borderRadiusSmall },
});

/** The left and right edges of a run's stripes, as inputs. */
function stripes({ start, size, blocks }: Run, scale: number): [number, number][] {
  const each = Math.ceil(NARROWEST / (size * scale));
  return Array.from({ length: Math.ceil(blocks / each) }, (_, stripe) => [
    start + stripe * each * size,
    start + Math.min((stripe + 1) * each, blocks) * size,
  ]);
}

/** A bar of the inputs: solid for each low-discrepancy block, hatched for random or LHS points. */
export function Coverage({ method, dimension }: { method: Method; dimension: number }) {
  const styles = useStyles();
  const { series, text } = PALETTES[useAppearance()];
  let runs: Run[];
  try {
    runs = runsOf(method, dimension);
  } catch (error) {
    return <Notice intent="warning">{messageOf(error)}</Notice>;
  }
  const scale = WIDTH / dimension;
  return (
    <figure className={styles.figure} aria-label="How the points cover the inputs">
      <svg
        className={styles.bar}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        preserveAspectRatio="none"
        aria-hidden
      >
        <pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse">
          <path d="M-1 1l2-2M0 6l6-6M5 7l2-2" stroke={text} strokeWidth="0.8" />
        </pattern>
        {runs.flatMap((run) =>
          stripes(run, scale).map(([from, to]) => (
            <rect
              key={from}
              x={from * scale}
              width={Math.max((to - from) * scale - (to < dimension ? 1.5 : 0), 1)}
              height={HEIGHT}
              fill={run.sampler === "lhs" || run.sampler === "mc" ? "url(#hatch)" : series[0]}
            />
          )),
        )}
      </svg>
      <figcaption>
        {runs.map((run) => (
          <Hint key={run.start}>{describeRun(run)}</Hint>
        ))}
      </figcaption>
    </figure>
  );
}
