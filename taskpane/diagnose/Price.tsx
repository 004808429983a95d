import { makeStyles, tokens } from "@fluentui/react-components";
import { formatMethod } from "../../functions/options/method-options";
import type { Results } from "../../src/plans/requests";
import { withoutDefaults } from "../method/draft";
import type { Answer } from "../shared/answers";
import { Facts, Notice, Working } from "../shared/layout";
import { count, plural, scientific, toError } from "../shared/text";

const useStyles = makeStyles({
  price: {
    fontSize: tokens.fontSizeBase600,
    lineHeight: tokens.lineHeightBase600,
    fontWeight: tokens.fontWeightSemibold,
  },
});

export function Price({ answer }: { answer: Answer<Results["price"]> }) {
  const styles = useStyles();
  if (answer.error) return <Notice intent="error">{answer.error}</Notice>;
  if (!answer.result) return <Working label="Pricing" on={[answer]} />;
  const { price, se, low, high, points, replicates, dimension, method } = answer.result;
  const { path, sampler, scramble, smoothing, control } = method;
  // The size of the run has a row of its own.
  const others = { ...withoutDefaults(method), points: undefined, replicates: undefined };
  return (
    <Facts>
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
    </Facts>
  );
}
