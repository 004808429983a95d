import { Fragment, useMemo, useState } from "react";
import type { Market } from "../../src/models/market";
import type { RiskResult } from "../../src/plans/requests";
import { Picker } from "../shared/Picker";
import { useAnswers } from "../shared/answers";
import { Facts, Hint, Notice, Working } from "../shared/layout";
import { withError } from "../shared/text";
import { Bars } from "./Bars";
import { HeatMap } from "./HeatMap";
import { Warnings } from "./Reading";
import { assetLabel } from "./labels";
import { riskCharts, type RiskChart } from "./risk-charts";
import type { TradeSubject } from "./subject";

/** The one figure of an input that is a single number. */
const soleOf = (chart: RiskChart) =>
  "bars" in chart && chart.bars[0].label === "" ? chart.bars[0] : undefined;

function draw(chart: RiskChart) {
  const key = `${chart.title} ${chart.unit} ${chart.asset}`;
  return "heat" in chart ? <HeatMap key={key} {...chart} /> : <Bars key={key} {...chart} />;
}

function Charts(props: { result: RiskResult; market: Market; subject: TradeSubject }) {
  const { result, market, subject } = props;
  const { context } = subject;
  const [picked, setPicked] = useState(0);
  const charts = useMemo(() => riskCharts(result.risks, market.spot, context), [result, context]);
  const assets = [...new Set(charts.flatMap(({ asset }) => asset ?? []))].sort((a, b) => a - b);
  const place = Math.min(picked, assets.length - 1);
  const singles = charts.flatMap((chart) => {
    const { value, se = null } = soleOf(chart) ?? {};
    if (value === undefined) return [];
    return (
      <Fragment key={chart.title}>
        <dt>{chart.title}</dt>
        <dd>{value === null ? "–" : `${withError({ value, se })} ${chart.unit}`}</dd>
      </Fragment>
    );
  });
  return (
    <>
      {singles.length > 0 && <Facts>{singles}</Facts>}
      {charts.filter((chart) => chart.asset === undefined && !soleOf(chart)).map(draw)}
      {assets.length > 0 && subject.assets > 1 && (
        <Picker
          label="Asset"
          names={assets.map((asset) => assetLabel(asset, context))}
          picked={place}
          onPick={setPicked}
        />
      )}
      {charts.filter(({ asset }) => asset !== undefined && asset === assets[place]).map(draw)}
      {charts.some((chart) => "heat" in chart) && (
        <Hint>
          A map leaves a figure unmarked if it is within two errors of 0. A sum's error is given as
          the sum of the errors, and is often far less.
        </Hint>
      )}
    </>
  );
}

interface Props {
  readonly subject: TradeSubject;
  readonly market: Market;
  /** The warnings that the view shows already. */
  readonly known: readonly string[];
}

/** What RISK gives under `units=desk`. */
export function Risk({ subject, market, known }: Props) {
  const [answer] = useAnswers<"risk">([{ kind: "risk", ...subject.question, units: "desk" }]);
  if (answer.error) return <Notice intent="warning">{answer.error}</Notice>;
  if (!answer.result) return <Working label="Moving each market number" on={[answer]} />;
  return (
    <>
      <Warnings warnings={answer.result.warnings.filter((warning) => !known.includes(warning))} />
      <Hint>
        The change in the price when one number rises and all others are held, ± one standard error.
      </Hint>
      <Charts result={answer.result} market={market} subject={subject} />
    </>
  );
}
