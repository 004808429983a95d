import type { Estimate } from "../../src/plans/requests";
import { useAnswers } from "../shared/answers";
import { Facts, Hint, Notice, Working } from "../shared/layout";
import { withError } from "../shared/text";
import { Bars } from "./Bars";
import { timeLabel } from "./labels";
import type { TradeSubject } from "./subject";

const inPercent = ({ value, se }: Estimate) => ({ value: 100 * value, se: se && 100 * se });

/** What `output=cashflows` and `output=life` give. */
export function CashFlows({ subject: { question, context } }: { subject: TradeSubject }) {
  const [answer] = useAnswers<"cashflows">([{ kind: "cashflows", ...question }]);
  if (answer.error) return <Notice intent="warning">{answer.error}</Notice>;
  if (!answer.result) return <Working label="Valuing each date" on={[answer]} />;
  const { flows, life, price } = answer.result;
  if (flows.length === 0) return <Hint>The script has nothing left to pay.</Hint>;
  const dated = flows.map((flow) => ({ ...flow, label: timeLabel(flow.time, context) }));
  const stops = dated.flatMap(({ label, stop }) =>
    stop.value ? { label, ...inPercent(stop) } : [],
  );
  return (
    <>
      <Bars title="Present value" unit="in the price's units" by="Paid at" bars={dated} />
      {stops.length > 0 && <Bars title="Chance of stopping" unit="in %" by="At" bars={stops} />}
      <Facts>
        <dt>All dates</dt>
        <dd>{withError(price)}</dd>
        <dt>Mean life</dt>
        <dd>{withError(life)} years</dd>
      </Facts>
      <Hint>
        A present value allows for the chance that the payment is made. Chances are risk-neutral,
        and ± is one standard error.
      </Hint>
    </>
  );
}
