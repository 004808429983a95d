import { useState } from "react";
import type { Reading } from "../../functions/results/wording";
import type { CalibrationResult, Request } from "../../src/plans/requests";
import { Picker } from "../shared/Picker";
import { useAnswers } from "../shared/answers";
import { Facts, Hint, Notice, Working } from "../shared/layout";
import { percent, plural, significant } from "../shared/text";
import { Chart } from "./Chart";
import { type AssetFit, smilesOf, worstOf } from "./fits";
import { assetLabel, timeLabel } from "./labels";
import type { Line } from "./plot";

const FITTED = { surface: "Local vol", heston: "Heston", nig: "NIG" };

const volPoints = (vol: number) => `${(100 * vol).toFixed(2)} vol points`;

interface Props {
  readonly request: Request<"calibrate">;
  readonly result: CalibrationResult;
  readonly context: Reading;
}

/** One expiry's quotes beside a fit's implied vols. It starts at the quote that is missed most. */
export function Smile({ request: { surface, model }, result, context }: Props) {
  const [expiry, setExpiry] = useState<number>();
  const smiles = smilesOf(surface, result.fit);
  const worst = worstOf(smiles.flat());
  const placeOf = (time?: number) => smiles.findIndex((one) => one.some((q) => q.expiry === time));
  const place = placeOf(expiry) < 0 ? placeOf(worst.expiry) : placeOf(expiry);
  const smile = smiles[place];
  const names = smiles.map(([first]) => timeLabel(first.expiry, context));
  const fitted = smile.flatMap((q): Line["points"] => (q.fitted ? [[q.strike, q.fitted]] : []));
  const lines: Line[] = [
    { name: "Quoted", look: 1, marks: true, points: smile.map((q) => [q.strike, q.vol]) },
    { name: `${FITTED[model]} fit`, look: 0, points: fitted },
  ];
  return (
    <>
      <Picker
        label="Expiry"
        names={names}
        picked={place}
        onPick={(index) => setExpiry(smiles[index][0].expiry)}
      />
      <Chart
        key={place}
        plot={{ lines, xLabel: "Strike", x: "linear", y: "percent" }}
        label={`Implied vol by strike, expiring ${names[place]}`}
        start={worstOf(smile).strike}
        caption={(strike) => `Implied vol at a strike of ${significant(strike, 8)}`}
        value={(vol) => percent(vol, 2)}
      />
      {fitted.length < smile.length && (
        <Hint>
          The fit leaves out {plural(smile.length - fitted.length, "quote")} of this expiry, too far
          from the forward to have a price.
        </Hint>
      )}
      <Facts>
        <dt>RMS miss</dt>
        <dd>{volPoints(result.rmse)}, over all expiries</dd>
        <dt>Worst miss</dt>
        <dd>
          {volPoints(result.worst)}, at {timeLabel(worst.expiry, context)}, strike&nbsp;
          {significant(worst.strike, 8)}
        </dd>
      </Facts>
    </>
  );
}

/** The local-vol fit that a trade is priced on. Only the asset in view is asked for. */
export function Smiles({ fits, context }: { fits: readonly AssetFit[]; context: Reading }) {
  const [picked, setPicked] = useState(0);
  const place = Math.min(picked, fits.length - 1);
  const { asset, request } = fits[place];
  const [answer] = useAnswers<"calibrate">([request]);
  const names = fits.map((fit) => assetLabel(fit.asset, context));
  return (
    <>
      {(fits.length > 1 || asset > 0) && (
        <Picker label="Asset" names={names} picked={place} onPick={setPicked} />
      )}
      {answer.error && <Notice intent="warning">{answer.error}</Notice>}
      <Working label="Fitting the surface" on={[answer]} />
      {answer.result && (
        <>
          <Smile request={request} result={answer.result} context={context} />
          <Hint>The price's standard error leaves out these misses.</Hint>
        </>
      )}
    </>
  );
}
