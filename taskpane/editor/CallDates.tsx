import { Bars } from "../diagnose/Bars";
import { timeLabel } from "../diagnose/labels";
import { useAnswers } from "../shared/answers";
import { Hint, Notice, Working } from "../shared/layout";
import { significant, withError } from "../shared/text";
import type { ReadTrade } from "./reading";

/** The chance of each date of STOP. There is no `trade` until it has its price, which comes first. */
export function CallDates({ trade }: { trade?: ReadTrade }) {
  const requests = trade ? [{ ...trade.request, kind: "cashflows" as const }] : [];
  const [answer = { progress: 0 }] = useAnswers<"cashflows">(requests);
  if (answer.error) return <Notice intent="warning">{answer.error}</Notice>;
  if (!answer.result || !trade) return <Working label="Counting the calls" on={[answer]} />;
  const { flows, life } = answer.result;
  const bars = flows
    .filter(({ stop }) => stop.value > 0)
    .map(({ time, stop: { value, se } }) => ({
      label: timeLabel(time, trade.calendar),
      value: 100 * value,
      se: se && 100 * se,
    }));
  if (bars.length === 0) return <Hint>No simulated path reaches a STOP after today.</Hint>;
  const total = bars.reduce((sum, { value }) => sum + value, 0);
  return (
    <>
      <Bars title="Chance of each call date" unit="in %" by="Settled at" bars={bars} />
      <Hint>
        They add up to {significant(total, 3)}%, and the expected life is {withError(life)} years. A
        call is a STOP, and its chance is risk-neutral.
      </Hint>
    </>
  );
}
