import { makeStyles, tokens } from "@fluentui/react-components";
import { formatMethod } from "../../functions/options/method-options";
import { withoutDefaults } from "../method/draft";
import { useAnswers } from "../shared/answers";
import { Notice, Working } from "../shared/layout";
import { count, plural, scientific, toError } from "../shared/text";
import type { Question } from "./subject";

const useStyles = makeStyles({
  facts: {
    display: "grid",
    gridTemplateColumns: "auto 1fr",
    gap: "4px 12px",
    alignItems: "baseline",
    margin: 0,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    "& dt": { color: tokens.colorNeutralForeground3 },
    "& dd": { margin: 0, overflowWrap: "anywhere" },
  },
  price: {
    fontSize: tokens.fontSizeBase600,
    lineHeight: tokens.lineHeightBase600,
    fontWeight: tokens.fontWeightSemibold,
  },
});

export function Price({ question }: { question: Question }) {
  const styles = useStyles();
  const [answer] = useAnswers<"price">([{ kind: "price", ...question }]);
  if (answer.error) return <Notice intent="error">{answer.error}</Notice>;
  if (!answer.result) return <Working label="Pricing" on={[answer]} />;
  const { price, se, low, high, points, replicates, dimension, method, warnings } = answer.result;
  const { path, sampler, scramble, smoothing, control } = method;
  // The size of the run has a row of its own.
  const others = { ...withoutDefaults(method), points: undefined, replicates: undefined };
  return (
    <>
      <dl className={styles.facts}>
        <dt>Price</dt>
        <dd className={styles.price}>{toError(price, se)}</dd>
        <dt>Std. error</dt>
        <dd>{se === null ? "none: it needs scrambled replicates" : scientific(se)}</dd>
        {low !== null && high !== null && (
          <>
            <dt>95% interval</dt>
            <dd>
              {toError(low, se)} to {toError(high, se)}
            </dd>
          </>
        )}
        <dt>Points</dt>
        <dd>
          {count(points)} × {plural(replicates, "replicate")}
        </dd>
        <dt>Dimension</dt>
        <dd>{count(dimension)}</dd>
        <dt>Method</dt>
        <dd>{formatMethod({ ...others, path, sampler, scramble, smoothing, control })}</dd>
      </dl>
      {warnings.map((warning) => (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ))}
    </>
  );
}
