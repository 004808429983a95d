import { makeStyles } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { readingsOf } from "../../functions/cells/numbers";
import { Chart } from "../diagnose/Chart";
import { timeLabel } from "../diagnose/labels";
import { Hint, Notice, Working } from "../shared/layout";
import { significant } from "../shared/text";
import type { Diagram } from "./diagram";
import type { ReadTrade } from "./reading";
import { TextField } from "./TextField";
import { useDiagram } from "./use-diagram";

const MOST_PERCENT = 1000;

/** The place of the chart is held while it is redrawn, so that what is below it stays still. */
const useStyles = makeStyles({ chart: { minHeight: "254px" } });

/** As a share of the spot. The field is in %, with or without the sign. */
function shareIn(text: string): number | undefined {
  const [share] = readingsOf(text.includes("%") ? text : `${text}%`);
  return share > 0 && share <= MOST_PERCENT / 100 ? share : undefined;
}

function Drawn({
  diagram,
  trade,
  halfway,
}: {
  diagram: Diagram;
  trade: ReadTrade;
  halfway?: number;
}) {
  const { today, assets, fixings, straight, bent } = diagram;
  if (fixings === 0) return <Hint>No fixing is still to come, so there is nothing to draw.</Hint>;
  if (straight.length === 0) return <Hint>The script fails on every such path.</Hint>;
  const lines = [{ name: "On the straight path", look: 0, points: straight }];
  if (bent && halfway) {
    const name = `By way of ${significant(100 * halfway, 6)}% at ${timeLabel(bent.time, trade.calendar)}`;
    lines.push({ name, look: 1, points: bent.points });
  }
  const nearest = straight.reduce((a, b) =>
    Math.abs(b[0] - today) < Math.abs(a[0] - today) ? b : a,
  );
  const xLabel = assets > 1 ? "Final prices, in % of the spots" : "Final price";
  return (
    <Chart
      plot={{ lines, xLabel, x: "linear", y: "linear" }}
      label="What is paid against the final price"
      start={nearest[0]}
      caption={(x) =>
        `Paid in all, if the ${assets > 1 ? "prices end" : "price ends"} at ${significant(x, 8)}${assets > 1 ? "%" : ""}`
      }
      value={(paid) => significant(paid, 6)}
    />
  );
}

interface Props {
  /** Absent while the draft is being changed, or has a fault. */
  readonly trade?: ReadTrade;
  /** What to show where no trade is on its way. */
  readonly instead: ReactNode;
}

/** What is paid against the final price. */
export function Pays({ trade, instead }: Props) {
  const styles = useStyles();
  const [text, setText] = useState("");
  const halfway = shareIn(text);
  const answer = useDiagram(trade && { trade: trade.request.trade, halfway });
  const { result, error } = answer;

  if (instead) return instead;

  function complaint(): string | undefined {
    if (!text.trim()) return undefined;
    if (!halfway) return `Enter a level in % of the spot, above 0 and up to ${MOST_PERCENT}.`;
    return result && !result.bent ? "No fixing is still to come before the last." : undefined;
  }

  return (
    <>
      <div className={styles.chart}>
        {error && <Notice intent="warning">{error}</Notice>}
        {result && trade && <Drawn diagram={result} trade={trade} halfway={halfway} />}
        <Working label="Drawing" on={[answer]} />
      </div>
      <Hint>
        It adds up the payments still to come, as each price moves from its spot to the last fixing.
        To see a barrier that is touched on the way, add a path with a level halfway.
      </Hint>
      <TextField
        name="halfway"
        label="Level halfway"
        value={text}
        placeholder="in % of the spot"
        error={complaint()}
        onChange={setText}
      />
    </>
  );
}
